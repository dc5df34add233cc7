namespace ParlotTree;

/// <summary>A heading and the headings below it. It has no syntax string, so no parser is generated: any code may build the tree.</summary>
[Production]
public sealed partial record Outline(string Title, IReadOnlyList<Outline> Sections)
{
    [Inherited] public partial string Number { get; }

    [Synthesized] public partial IEnumerable<string> Contents { get; }

    private void Semantics(Rules r)
    {
        r.DefineEach(Sections, section => section.Number, i => $"{Number}.{i + 1}");
        r.Define(Contents, () => [$"{Number} {Title}", .. Sections.SelectMany(section => section.Contents)]);
    }
}
