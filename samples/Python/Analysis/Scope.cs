namespace Python;

public enum ScopeKind
{
    BuiltIn,
    Module,
    Class,

    /// <summary>A lambda and a comprehension too.</summary>
    Function,
}

/// <summary>The names of a module, class, function or comprehension. Scopes are the same only by identity.</summary>
public sealed class Scope
{
    private readonly Dictionary<string, BindingKind> names = [];
    private readonly Scope? outer;

    public Scope(Scope? outer, ScopeKind kind, IEnumerable<Binding> bindings)
    {
        (this.outer, Kind) = (outer, kind);
        foreach (var (name, how) in bindings)
        {
            // A declaration outweighs an import, and that any other binding. In a module, 'global' says nothing new.
            var effective = kind == ScopeKind.Module && how == BindingKind.Global ? BindingKind.Local : how;
            names[name] = (BindingKind)Math.Max((int)effective, (int)names.GetValueOrDefault(name));
        }
    }

    public static Scope BuiltIn { get; } = new(null, ScopeKind.BuiltIn, BuiltIns.Names.Select(name => new Binding(name)));

    public ScopeKind Kind { get; }

    /// <summary>The scope whose variable a name is, or may be. Null if it is undefined.</summary>
    public Scope? Find(string name)
    {
        var (isGlobal, importsAll) = (false, (Scope?)null);
        for (var scope = this; scope is not null; scope = scope.outer)
        {
            // The names of a class are not visible in the functions inside it, apart from the class itself.
            var isVisible = scope.Kind switch
            {
                ScopeKind.Class => scope == this,
                ScopeKind.Function => !isGlobal,
                _ => true,
            };
            var how = isVisible && scope.names.TryGetValue(name, out var found) ? found : (BindingKind?)null;
            if (how is BindingKind.Local or BindingKind.Import || (scope.Kind == ScopeKind.Class && IsImplied(name, scope == this)))
            {
                return scope;
            }

            isGlobal |= how == BindingKind.Global;
            importsAll ??= scope.names.ContainsKey("*") ? scope : null;
        }

        return importsAll;
    }

    /// <summary>The scopes whose imports a read of the name may use. Until a class has bound a name, it reads the one outside.</summary>
    public IEnumerable<Scope> Importing(string name)
    {
        var owner = Find(name);
        Scope?[] owners = owner?.Kind == ScopeKind.Class ? [owner, owner.outer!.Find(name)] : [owner];
        return owners.OfType<Scope>().Where(scope => scope.names.GetValueOrDefault(name) == BindingKind.Import);
    }

    private static bool IsImplied(string name, bool isInClassItself) =>
        isInClassItself ? name is "__module__" or "__qualname__" : name == "__class__";
}
