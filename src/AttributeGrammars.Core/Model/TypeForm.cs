using AttributeGrammars.Core.Support;

namespace AttributeGrammars.Core.Model;

/// <summary>What C# knows of a type beyond its identity: where it may be null, and the names of a tuple's elements.</summary>
/// <param name="Parts">An array's element, a tuple's elements, or the type arguments.</param>
internal sealed record TypeForm(Nullness Nullness, EquatableArray<TypeFormPart> Parts)
{
    public static TypeForm Plain { get; } = new(Nullness.Unknown, default);

    public bool ForbidsNullAnywhere => Nullness == Nullness.Never || Parts.Exists(part => part.Form.ForbidsNullAnywhere);

    /// <summary>The names that both lists have, but at different positions. Case is ignored.</summary>
    public static IEnumerable<string> MovedNames(IReadOnlyList<string> one, IReadOnlyList<string> other) =>
        one.Where((name, i) => name.Length > 0 && i < other.Count && !Same(name, other[i]) && other.Any(each => Same(name, each)));

    /// <summary>
    /// Whether a value of this form, put where the target form is expected, could bring a null that the target rules out.
    /// </summary>
    public bool MayBringNullTo(TypeForm target) =>
        (Nullness == Nullness.Maybe && target.Nullness == Nullness.Never) || PartsMayBringNullTo(target, includeInvariant: true);

    /// <param name="includeInvariant">False where C# itself warns of those parts.</param>
    public bool PartsMayBringNullTo(TypeForm target, bool includeInvariant) => Pairs(target).Any(pair => pair.Target.Variance switch
    {
        Variance.Out => pair.Own.Form.MayBringNullTo(pair.Target.Form),
        Variance.In => pair.Target.Form.MayBringNullTo(pair.Own.Form),
        _ => includeInvariant && (pair.Own.Form.MayBringNullTo(pair.Target.Form) || pair.Target.Form.MayBringNullTo(pair.Own.Form)),
    });

    /// <summary>The names that stand at another position in the target form, at any depth.</summary>
    public IEnumerable<string> NamesMovedIn(TypeForm target) =>
        MovedNames([.. Parts.Select(part => part.Name)], [.. target.Parts.Select(part => part.Name)])
            .Concat(Pairs(target).SelectMany(pair => pair.Own.Form.NamesMovedIn(pair.Target.Form)));

    private static bool Same(string one, string other) => one.Equals(other, StringComparison.OrdinalIgnoreCase);

    private IEnumerable<(TypeFormPart Own, TypeFormPart Target)> Pairs(TypeForm target) =>
        Parts.Count == target.Parts.Count ? Parts.Zip(target.Parts, (own, other) => (own, other)) : [];
}

/// <param name="Name">Of a tuple's element or a parameter; otherwise empty.</param>
internal sealed record TypeFormPart(TypeForm Form, Variance Variance, string Name = "");

internal enum Nullness
{
    /// <summary>A value type, or code without nullable warnings.</summary>
    Unknown,
    Maybe,
    Never,
}

internal enum Variance
{
    None,
    Out,
    In,
}
