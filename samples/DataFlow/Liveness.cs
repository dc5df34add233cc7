using AttributeGrammars;
using Variables = System.Collections.Immutable.ImmutableHashSet<DataFlow.Declaration>;

namespace DataFlow;

// A variable is live where some path reads it before writing it. The two equations are the textbook's.
// In a loop they depend on each other, so LiveIn starts empty and grows until nothing changes.

public partial class Script
{
    [Collected] public partial IReadOnlyList<Statement> Statements { get; }
}

public partial class Statement
{
    /// <summary>What the statement reads before control goes to a successor.</summary>
    [Synthesized] public partial Variables Reads { get; }

    [Synthesized] public partial Variables Writes { get; }

    [Synthesized] public partial Variables LiveIn { get; }

    [Synthesized] public partial Variables LiveOut { get; }

    private void DefaultLiveness(Rules r)
    {
        r.Define(LiveIn, () => LiveOut.Except(Writes).Union(Reads));
        r.Define(LiveOut, () => [.. Successors.SelectMany(successor => successor?.LiveIn ?? [])]);
        r.Fixpoint(LiveIn, bottom: () => [], equal: (one, other) => one.SetEquals(other));

        r.Define(Reads, () => []);
        r.Define(Writes, () => []);
        r.Contribute((Script script) => script.Statements, () => this);
    }
}

public partial class Assignment
{
    private void Liveness(Rules r)
    {
        r.Define(Reads, () => value.Variables);
        r.Define(Writes, () => target.Variables);
        r.Contribute(
            (Script script) => script.Messages,
            () => Message.Warning(Span, $"the value assigned to '{target.Name}' is never read"),
            when: () => !Writes.IsSubsetOf(LiveOut));
    }
}

public partial class Print
{
    private void Liveness(Rules r) => r.Define(Reads, () => value.Variables);
}

public partial class If
{
    private void Liveness(Rules r) => r.Define(Reads, () => condition.Variables);
}

public partial class While
{
    private void Liveness(Rules r) => r.Define(Reads, () => condition.Variables);
}

public partial class Expression
{
    [Synthesized] public partial Variables Variables { get; }
}

public partial class Number
{
    private void Liveness(Rules r) => r.Define(Variables, () => []);
}

public partial class Variable
{
    private void Liveness(Rules r) => r.Define(Variables, () => Declaration is null ? [] : [Declaration]);
}

public partial class Binary
{
    private void Liveness(Rules r) => r.Define(Variables, () => Left.Variables.Union(Right.Variables));
}
