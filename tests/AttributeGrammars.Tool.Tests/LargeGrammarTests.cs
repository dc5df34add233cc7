using System.Threading.Channels;
using AttributeGrammars.Tool.Report;
using AttributeGrammars.Tool.Support;

namespace AttributeGrammars.Tool.Tests;

public class LargeGrammarTests
{
    [Fact]
    public void A_small_map_is_a_picture() => Assert.Contains("<svg", MapOf(nonterminals: 6), StringComparison.Ordinal);

    [Fact]
    public void A_large_map_is_a_table_with_every_arrow()
    {
        var map = MapOf(nonterminals: 70);

        Assert.DoesNotContain("<svg", map, StringComparison.Ordinal);
        Assert.Equal(70 * 5, map.Split("<a href").Length - 1);
        Assert.Contains("""X69</a></th><td><a href="#nonterminal-X0">X0</a>, <a href="#nonterminal-X1">""", map, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_long_step_says_again_and_again_that_it_goes_on()
    {
        using var log = new LineQueue();
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        using var heartbeat = new Heartbeat("analysing", TimeSpan.FromMilliseconds(1), log);

        Assert.StartsWith("Still analysing, after ", await log.Lines.Reader.ReadAsync(patience.Token), StringComparison.Ordinal);
        Assert.StartsWith("Still analysing, after ", await log.Lines.Reader.ReadAsync(patience.Token), StringComparison.Ordinal);
    }

    /// <summary>Of a ring, in which each nonterminal has the next four as children.</summary>
    private static string MapOf(int nonterminals)
    {
        string Children(int parent) => string.Join(", ", Enumerable.Range(1, 4).Select(step => $"X{(parent + step) % nonterminals}? C{step}"));
        var types = Enumerable.Range(0, nonterminals).Select(i => $"[Production] public sealed partial record X{i}({Children(i)});\n");
        var page = ReportPage.Write("Ring", [Fixtures.View(string.Concat(types))]).ToString();
        return page.Split("""class="overview card map">""")[1].Split("</section>")[0].Split("</h2>")[1];
    }

    private sealed class LineQueue : StringWriter
    {
        public Channel<string?> Lines { get; } = Channel.CreateUnbounded<string?>();

        public override void WriteLine(string? value) => Lines.Writer.TryWrite(value);
    }
}
