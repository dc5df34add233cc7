using System.ComponentModel;

namespace AttributeGrammars.CompilerServices;

/// <summary>The engine in an incremental grammar. An instance serves one text, parsed or edited. For generated code only.</summary>
/// <param name="table">The grammar, which recovers.</param>
/// <param name="text">The text.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class DocumentParser(EngineTable table, string text) : TableParser(table, text), IHookRecorder
{
    /// <summary>Null unless it serves a document.</summary>
    private TextBuffer? buffer;

    /// <summary>The trials of a repair ask about the same comments again and again.</summary>
    private Dictionary<(int Terminal, int Start), int>? hookEnds;

    List<HookCall> IHookRecorder.Calls => HookCalls;

    /// <summary>The passages of the text, once they are known.</summary>
    internal PassageList? Passages { get; set; }

    /// <summary>The node that is being made for a document, and where it begins.</summary>
    internal (ParsedNode Node, int Start)? Making { get; set; }

    /// <summary>For a hook that takes a string. In a document, the first such call after an edit copies the text.</summary>
    protected string WholeText => buffer?.Whole ?? Text;

    private List<HookCall> HookCalls => field ??= [];

    bool IHookRecorder.Confirms(HookCall call, int origin)
    {
        var start = origin + call.Start;
        return LengthOf(start, CallScanHook(call.Terminal, start)) == call.Length;
    }

    /// <summary>Makes it the parser of a document. It must have been made for the buffer's string.</summary>
    internal void Serve(TextBuffer document) => (buffer, TextLength) = (document, document.Text.Length);

    internal override int EndByHook(ScannerTable table, int terminal, int start)
    {
        if (buffer is null)
        {
            return base.EndByHook(table, terminal, start);
        }

        if (!(hookEnds ??= []).TryGetValue((terminal, start), out var end))
        {
            hookEnds[(terminal, start)] = end = base.EndByHook(table, terminal, start);
        }

        HookCalls.Add(new(terminal, start, LengthOf(start, end)));
        return end;
    }

    internal override int LastResumption(int upTo) => Passages?.LastResumption(upTo) ?? base.LastResumption(upTo);

    /// <summary>Whether a rule's node has a [Trivia] property.</summary>
    protected internal virtual bool HasTrivia(int rule) => false;

    /// <summary>Which of a rule's cells has the token that names its node, or -1.</summary>
    protected internal virtual int NameCell(int rule) => -1;

    /// <summary>Makes a new list of the type that a rule adds to. Null if it adds to none.</summary>
    /// <param name="rule">Its number.</param>
    /// <param name="parts">Lists of that type, whose items it gets.</param>
    protected internal virtual object? JoinLists(int rule, List<object> parts) => null;

    /// <summary>A new list with the items of some others.</summary>
    protected static List<T> Join<T>(List<object> parts)
    {
        var count = 0;
        foreach (var part in parts)
        {
            count += As<List<T>>(part).Count;
            Prefetch.Items(As<List<T>>(part));
        }

        var whole = new List<T>(count);
        foreach (var part in parts)
        {
            whole.AddRange(As<List<T>>(part));
        }

        return whole;
    }

    /// <summary>The place of the node that is being made, or of one of its tokens.</summary>
    protected MovingLocation Locate(int start, int end)
    {
        if (Making is not var (node, nodeStart))
        {
            return new(Span(start, end));
        }

        var fromNode = start == nodeStart ? default : Passages!.PointAt(start) - Passages.PointAt(nodeStart);
        return new(node, fromNode, Math.Max(end - start, 0));
    }

    private protected override SourceSpan SpanOfError(int start, int end) =>
        buffer is null ? base.SpanOfError(start, end) : new(start, Math.Max(end - start, 0), Line: 0, Column: 0);

    private static int LengthOf(int start, int end) => end < 0 ? -1 : Math.Max(end - start, 0);
}
