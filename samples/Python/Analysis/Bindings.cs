namespace Python;

public enum BindingKind
{
    Local,
    Import,
    Global,
    Nonlocal,

    /// <summary><c>from m import *</c>, after which any name may be defined.</summary>
    Everything,
}

public sealed record Binding(string Name, BindingKind Kind = BindingKind.Local);

// Which names each region binds. A name that is bound anywhere in a region is bound in all of it.
public partial record Region
{
    [Collected] public partial IReadOnlyList<Binding> Bindings { get; }
}

public partial record Module
{
    /// <summary>What functions and classes bind to the names that they declare global.</summary>
    [Collected] public partial IReadOnlyList<Binding> Globals { get; }
}

public partial record Loop
{
    [Collected] public partial IReadOnlyList<Binding> Bindings { get; }
}

public partial record Definition
{
    private void BindingRules(Rules r) => r.Contribute((Region region) => region.Bindings, () => new Binding(Name));
}

public partial record Walrus
{
    private void BindingRules(Rules r) => r.Contribute((Region region) => region.Bindings, () => new Binding(Name));
}

public partial record Variable
{
    private void BindingRules(Rules r)
    {
        r.Contribute((Region region) => region.Bindings, () => new Binding(Name), when: () => Role == Role.Bind);
        r.Contribute((Loop loop) => loop.Bindings, () => new Binding(Name), when: () => Role == Role.BindInComprehension);
    }
}

public partial record Declaration
{
    private void BindingRules(Rules r) => r.ContributeAll(
        (Region region) => region.Bindings,
        () => Names.Select(name => new Binding(name, Keyword == "global" ? BindingKind.Global : BindingKind.Nonlocal)));
}

public partial record Body
{
    private void BindingRules(Rules r) => r.ContributeAll((Module module) => module.Globals, () =>
    {
        var globals = Bindings.Where(binding => binding.Kind == BindingKind.Global).Select(binding => binding.Name).ToHashSet();
        return [.. Bindings.Where(binding => binding.Kind != BindingKind.Global && globals.Contains(binding.Name))];
    });
}

public partial record ImportedModule
{
    /// <summary><c>import a.b</c> binds <c>a</c>.</summary>
    private string Bound => Alias?.Name ?? Path.Names[0];

    private void BindingRules(Rules r) => r.Contribute((Region region) => region.Bindings, () => new Binding(Bound, BindingKind.Import));
}

public partial record ImportedName
{
    private string Bound => Alias?.Name ?? Name;

    private void BindingRules(Rules r) => r.Contribute((Region region) => region.Bindings, () => new Binding(Bound, BindingKind.Import));
}

public partial record AllNames
{
    private void BindingRules(Rules r) => r.Contribute((Region region) => region.Bindings, () => new Binding("*", BindingKind.Everything));
}
