using System.ComponentModel;

namespace AttributeGrammars;

/// <summary>Marks a get-only partial property as an attribute that a node's parent defines.</summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Method, Inherited = false)]
public sealed class InheritedAttribute : Attribute
{
    /// <summary>Where no rule is given, take the value of the nearest ancestor's attribute of the same name and type.</summary>
    public bool Copy { get; set; }

    /// <summary>
    /// The name of a synthesized attribute of the same type. Where no rule is given, the value is threaded left to right:
    /// into each child through this attribute, and out of it through the named one.
    /// </summary>
    public string? Chain { get; set; }

    /// <summary>Only synthesized attributes have a choice. It is here so that the compiler can say what to do instead.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ComputeMode Compute { get; set; }

    /// <summary>False if only rules read the attribute, so that it need not be stored.</summary>
    public bool Keep { get; set; } = true;
}
