namespace Python;

// Each region makes a scope of its bindings, and all that is inside it gets a copy. So the decorators, defaults and annotations
// of a function, which are outside its Body, see the scope around it.
public partial record Region
{
    [Synthesized] public partial Scope Scope { get; }
}

public partial record Module
{
    private void ScopeRules(Rules r) => r.Define(Scope, () => new Scope(Scope.BuiltIn, ScopeKind.Module, Bindings.Concat(Globals)));
}

/// <summary>What a function, a lambda or a class tells its body.</summary>
public sealed record Heading(Scope Outer, ScopeKind Kind, IEnumerable<Parameter> Parameters)
{
    public Scope Open(IEnumerable<Binding> bindings)
    {
        var names = Parameters.Select(parameter => parameter.Head.Name).OfType<string>();
        return new(Outer, Kind, names.Select(name => new Binding(name)).Concat(bindings));
    }
}

public partial record Body
{
    [Inherited(Keep = false)] public partial Heading Heading { get; }

    private void ScopeRules(Rules r) => r.Define(Scope, () => Heading.Open(Bindings));
}

public partial record LambdaBody
{
    [Inherited(Keep = false)] public partial Heading Heading { get; }

    private void ScopeRules(Rules r) => r.Define(Scope, () => Heading.Open(Bindings));
}

public partial record Defining
{
    [Inherited(Copy = true, Keep = false)] public partial Scope Scope { get; }
}

public partial record Function
{
    private void ScopeRules(Rules r) => r.Define(Body.Heading, () => new Heading(Scope, ScopeKind.Function, Parameters));
}

public partial record Class
{
    private void ScopeRules(Rules r) => r.Define(Body.Heading, () => new Heading(Scope, ScopeKind.Class, []));
}

public partial record Value
{
    [Inherited(Copy = true, Keep = false)] public partial Scope Scope { get; }
}

public partial record Lambda
{
    private void ScopeRules(Rules r) => r.Define(Body.Heading, () => new Heading(Scope, ScopeKind.Function, Parameters));
}

// Each loop of a comprehension opens a scope inside that of the loop before it. Its source is still outside.
public partial record Loop
{
    [Inherited(Keep = false)] public partial Scope Outer { get; }

    [Synthesized] public partial Scope Scope { get; }

    private void ScopeRules(Rules r)
    {
        r.Define(Scope, () => new Scope(Outer, ScopeKind.Function, Bindings));
        r.Define(Source.Scope, () => Outer);
    }
}

public partial record Comprehension
{
    [Inherited(Copy = true, Keep = false)] public partial Scope Scope { get; }

    private void ScopeRules(Rules r)
    {
        r.Chain(Loops, loop => loop.Outer, first: () => Scope, next: loop => loop.Scope);
        r.Define(Result.Scope, () => Loops[^1].Scope);
    }
}

public partial record Pair
{
    [Inherited(Copy = true, Keep = false)] public partial Scope Scope { get; }
}

public partial record DictComprehension
{
    private void ScopeRules(Rules r)
    {
        r.Chain(Loops, loop => loop.Outer, first: () => Scope, next: loop => loop.Scope);
        r.Define(Result.Scope, () => Loops[^1].Scope);
    }
}
