namespace Python;

/// <summary>What an expression's place does with the names in it.</summary>
public enum Role
{
    Read,

    /// <summary>An annotation or <c>__all__</c>: it reads its names, and those that its strings spell.</summary>
    ReadAndQuote,
    Bind,

    /// <summary>The target of a comprehension, whose names are not those of the region around it.</summary>
    BindInComprehension,
}

// A statement gives its targets a role, which is copied down through brackets and tuples. All else is read.
public partial record Module
{
    [Synthesized] public partial Role Role { get; }

    private void RoleRules(Rules r) => r.Define(Role, () => Role.Read);
}

public partial record Value
{
    [Inherited(Copy = true, Keep = false)] public partial Role Role { get; }

    /// <summary>The role of the parts of <c>a.b</c> or <c>a[b]</c>, which are read even where the whole is assigned to.</summary>
    protected static Role Within(Role role) => role == Role.ReadAndQuote ? role : Role.Read;
}

public partial record Index
{
    [Inherited(Keep = false)] public partial Role Role { get; }
}

public partial record Targets
{
    [Inherited(Keep = false)] public partial Role Role { get; }
}

public partial record Member
{
    private void RoleRules(Rules r) => r.Define(Owner.Role, () => Within(Role));
}

public partial record Subscript
{
    private void RoleRules(Rules r)
    {
        r.Define(Owner.Role, () => Within(Role));
        r.DefineEach(Indices, index => index.Role, () => Within(Role));
    }
}

public partial record Assignment
{
    private void RoleRules(Rules r)
    {
        r.DefineEach(Targets, target => target.Role, () => Role.Bind);
        r.Define(Value.Role, () => Targets is [Variable { Name: "__all__" }] ? Role.ReadAndQuote : Role.Read);
    }
}

public partial record AugmentedAssignment
{
    private void RoleRules(Rules r) => r.Define(Value.Role, () => Target is Variable { Name: "__all__" } ? Role.ReadAndQuote : Role.Read);
}

public partial record AnnotatedAssignment
{
    private void RoleRules(Rules r)
    {
        r.Define(Target.Role, () => Role.Bind);
        r.Define(Annotation.Role, () => Role.ReadAndQuote);
        r.Define(Value?.Role, () => Target is Variable { Name: "__all__" } ? Role.ReadAndQuote : Role.Read);
    }
}

public partial record TypedParameter
{
    private void RoleRules(Rules r) => r.Define(Annotation?.Role, () => Role.ReadAndQuote);
}

public partial record Function
{
    private void RoleRules(Rules r) => r.Define(Returns?.Role, () => Role.ReadAndQuote);
}

public partial record For
{
    private void RoleRules(Rules r) => r.Define(Targets.Role, () => Role.Bind);
}

public partial record Loop
{
    private void RoleRules(Rules r) => r.Define(Targets.Role, () => Role.BindInComprehension);
}

public partial record Target
{
    [Inherited(Copy = true, Keep = false)] public partial Role Role { get; }
}

public partial record Context
{
    private void RoleRules(Rules r) => r.Define(Target?.Role, () => Role.Bind);
}
