namespace AttributeGrammars;

/// <summary>Marks a get-only partial property as an attribute that a node's own production defines.</summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Method, Inherited = false)]
public sealed class SynthesizedAttribute : Attribute
{
    /// <summary>Where no rule is given, take the value of the only plain child that has an attribute of the same name and type.</summary>
    public bool Copy { get; set; }

    /// <summary>
    /// The value is a computed child, or a list of them: the production defines its inherited attributes and reads its synthesized ones.
    /// </summary>
    public bool HigherOrder { get; set; }

    /// <summary>
    /// The value is a computed child that stands for this node. A synthesized attribute with no rule in this production is the child's,
    /// and an inherited attribute of the child with no rule is this node's. It implies <see cref="HigherOrder"/> and
    /// <see cref="Contributes"/>.
    /// </summary>
    public bool Forward { get; set; }

    /// <summary>When the attribute's rules run.</summary>
    public ComputeMode Compute { get; set; }

    /// <summary>
    /// Whether a computed child's contributions reach the collections above it, after those of the other children.
    /// Set it where the child holds parts of the program that are attributed nowhere else.
    /// </summary>
    public bool Contributes { get; set; }

    /// <summary>False if only rules read the attribute, so that it need not be stored.</summary>
    public bool Keep { get; set; } = true;
}
