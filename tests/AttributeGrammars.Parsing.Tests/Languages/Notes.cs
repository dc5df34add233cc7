namespace AttributeGrammars.Parsing.Tests.Notes;

/// <summary>What the parser has asked of the language on this thread.</summary>
public static class Calls
{
    [ThreadStatic]
    private static int constructed;

    [ThreadStatic]
    private static int hooks;

    public static (int Constructed, int Hooks) During(Action action)
    {
        (constructed, hooks) = (0, 0);
        action();
        return (constructed, hooks);
    }

    internal static int NoteConstruction() => ++constructed;

    internal static void NoteHook() => hooks++;
}

/// <summary>An incremental language that counts its constructors and hooks.</summary>
[Grammar(Incremental = true, Recover = true), Production("{Entries}")]
public sealed partial record Notebook(IReadOnlyList<Entry> Entries) : Node
{
    /// <summary>A comment ends at the first character of the text, so the hook looks any distance back.</summary>
    [Skip("%")]
    private static int SkipComment(string text, int start)
    {
        Calls.NoteHook();
        return text.AsSpan(start).StartsWith("%crash") ? throw new IOException("The hook failed.")
            : text.IndexOf(text[0], start + 1) is >= 0 and var end ? end + 1
            : -1;
    }
}

[Nonterminal]
public abstract partial record Node
{
    protected Node() => Calls.NoteConstruction();

    [Location] public partial SourceSpan Span { get; }
}

[Nonterminal]
public abstract partial record Entry : Node;

[Production("Key '=' Value Remark ';'")]
public sealed partial record Setting(Name Key, Expr Value, Remark Remark) : Entry;

[Production("'[' {Entries} ']'")]
public sealed partial record Section(IReadOnlyList<Entry> Entries) : Entry;

[Production("['?' Topic]")]
public sealed partial record Remark([Terminal] Name? Topic) : Node;

[Nonterminal]
public abstract partial record Expr : Node;

[Production("Left '+' Right", Precedence = 1)]
public sealed partial record Plus(Expr Left, Expr Right) : Expr;

[Production("Text")]
public sealed partial record Name([Token("[a-z0-9]+", Name = "name")] string Text) : Expr
{
    public string Text { get; } = Text == "crash" ? throw new IOException("The constructor failed.") : Text;
}
