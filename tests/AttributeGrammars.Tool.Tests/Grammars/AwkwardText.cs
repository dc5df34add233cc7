[Production("""'</script><img src=x>"\\N&amp;`[]#1;{|}' word"""), Grammar]
public sealed partial class Größe([Token("[a-z]+")] string word)
{
    [Synthesized] public partial Dictionary<string, int> @class { get; }

    void Semantics(Rules r) => r.Define(@class, () => new() { ["</code><img src=x>&lt;" + word] = 1 });
}
