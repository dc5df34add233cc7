[Nonterminal]
public abstract partial class Statement
{
    [Inherited] public partial int Start { get; }
    [Synthesized] public partial int Size { get; }
}

[Production, Grammar]
public sealed partial class Routine(Statement body)
{
    [Synthesized] public partial int Size { get; }

    void Layout(Rules r)
    {
        r.Define(Size, () => body.Size + 4);
        r.Define(body.Start, () => -Size);
    }
}

[Production]
public sealed partial class Sequence(Statement first, Statement second) : Statement
{
    void Layout(Rules r)
    {
        r.Define(first.Start, () => Start);
        r.Define(second.Start, () => Start + first.Size);
        r.Define(Size, () => first.Size + second.Size);
    }
}

[Production]
public sealed partial class Goto(Jump jump, Padding padding) : Statement
{
    void Layout(Rules r)
    {
        r.Define(jump.From, () => Start);
        r.Define(Size, () => jump.Size + padding.Size);
    }
}

[Production]
public sealed partial class Jump(int target)
{
    [Inherited] public partial int From { get; }
    [Synthesized] public partial int Size { get; }

    void Layout(Rules r) => r.Define(Size, () => Math.Abs(target - From) < 128 ? 2 : 5);
}

[Production]
public sealed partial class Padding
{
    [Synthesized] public partial int Size { get; }

    void Layout(Rules r) => r.Define(Size, () => 1);
}

[Production]
public sealed partial class Halt : Statement
{
    void Layout(Rules r) => r.Define(Size, () => 1);
}
