using AttributeGrammars;

namespace DataFlow;

// The control-flow graph, laid over the tree as references between statements. Null stands for the end of the script.

public partial class Script
{
    private void ControlFlow(Rules r)
    {
        r.Define(body.Next, () => null);
        r.Define(body.Loop, () => null);
    }
}

public partial class Sequence
{
    [Inherited(Copy = true)] public partial Statement? Next { get; }

    [Inherited(Copy = true)] public partial While? Loop { get; }

    [Synthesized] public partial Statement? Entry { get; }

    private void ControlFlow(Rules r)
    {
        r.Define(Entry, () => statements.Count > 0 ? statements[0] : Next);
        r.ChainBack(statements, statement => statement.Next, last: () => Next, previous: following => following);
    }
}

public partial class Statement
{
    /// <summary>Where control goes when this statement ends without a jump.</summary>
    [Inherited(Copy = true)] public partial Statement? Next { get; }

    /// <summary>The innermost loop around this statement.</summary>
    [Inherited(Copy = true)] public partial While? Loop { get; }

    /// <summary>Where control may go from the start of this statement, which may be into it.</summary>
    [Synthesized] public partial IReadOnlyList<Statement?> Successors { get; }

    private void DefaultControlFlow(Rules r) => r.Define(Successors, () => [Next]);
}

public partial class Block
{
    private void ControlFlow(Rules r) => r.Define(Successors, () => [body.Entry]);
}

public partial class If
{
    private void ControlFlow(Rules r) => r.Define(Successors, () => [then, otherwise ?? Next]);
}

public partial class While
{
    private void ControlFlow(Rules r)
    {
        r.Define(Successors, () => [body, Next]);
        r.Define(body.Next, () => this);
        r.Define(body.Loop, () => this);
    }
}

public partial class Break
{
    private void ControlFlow(Rules r)
    {
        r.Define(Successors, () => [Loop?.Next]);
        r.Contribute((Script script) => script.Messages, () => Message.Error(Span, "'break' is outside any loop"), when: () => Loop is null);
    }
}

public partial class Continue
{
    private void ControlFlow(Rules r)
    {
        r.Define(Successors, () => [Loop]);
        r.Contribute((Script script) => script.Messages, () => Message.Error(Span, "'continue' is outside any loop"), when: () => Loop is null);
    }
}

public partial class Goto
{
    private void ControlFlow(Rules r) => r.Define(Successors, () => [Target]);
}
