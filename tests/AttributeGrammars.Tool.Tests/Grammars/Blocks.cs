[Production, Grammar]
public sealed partial class Module(Block body)
{
    [Collected] public partial IReadOnlyList<string> Errors { get; }

    void Semantics(Rules r) => r.Define(body.Scope, () => []);
}

[Nonterminal]
public abstract partial class Item
{
    [Inherited(Copy = true)] public partial ImmutableHashSet<string> Scope { get; }
    [Inherited] public partial ImmutableHashSet<string> Before { get; }
    [Synthesized] public partial ImmutableHashSet<string> After { get; }

    void Defaults(Rules r) => r.Define(After, () => Before);
}

[Production]
public sealed partial class Block(IReadOnlyList<Item> items)
{
    [Inherited(Copy = true)] public partial ImmutableHashSet<string> Scope { get; }
    [Synthesized] public partial ImmutableHashSet<string> Declared { get; }

    void Semantics(Rules r)
    {
        r.Chain(items, item => item.Before, first: () => [], next: previous => previous.After);
        r.Define(Declared, () => items.Count == 0 ? [] : items[^1].After);
        r.DefineEach(items, item => item.Scope, () => Scope.Union(Declared));
    }
}

[Production]
public sealed partial class Declare(string name) : Item
{
    void Semantics(Rules r)
    {
        r.Define(After, () => Before.Add(name));
        r.Contribute((Module m) => m.Errors, () => $"{name} is declared twice", when: () => Before.Contains(name));
    }
}

[Production]
public sealed partial class Use(string name) : Item
{
    [Synthesized] public partial bool IsKnown { get; }

    void Semantics(Rules r)
    {
        r.Define(IsKnown, () => Scope.Contains(name));
        r.Contribute((Module m) => m.Errors, () => $"{name} is not declared", when: () => !IsKnown);
        r.Do(() => Console.WriteLine(IsKnown));
    }
}

[Production]
public sealed partial class Nested(Block inner) : Item;
