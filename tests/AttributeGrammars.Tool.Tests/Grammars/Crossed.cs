[Nonterminal]
public abstract partial class Pair
{
    [Inherited] public partial int A { get; }
    [Inherited] public partial int B { get; }
    [Synthesized] public partial int X { get; }
    [Synthesized] public partial int Y { get; }
}

[Production]
public sealed partial class Top(Pair pair)
{
    void Semantics(Rules r)
    {
        r.Define(pair.A, () => pair.Y);
        r.Define(pair.B, () => pair.X);
    }
}

[Production]
public sealed partial class First : Pair
{
    void Semantics(Rules r)
    {
        r.Define(X, () => A);
        r.Define(Y, () => 0);
    }
}

[Production]
public sealed partial class Second : Pair
{
    void Semantics(Rules r)
    {
        r.Define(X, () => 0);
        r.Define(Y, () => B);
    }
}
