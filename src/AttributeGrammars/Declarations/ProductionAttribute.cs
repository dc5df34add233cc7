namespace AttributeGrammars;

/// <summary>Marks a concrete partial class or record as a production. Its constructor's parameters are its right-hand side.</summary>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class ProductionAttribute : Attribute
{
    /// <summary>A production that is built by code or by a parser of your own.</summary>
    public ProductionAttribute()
    {
    }

    /// <summary>A production that the generated parser reads.</summary>
    /// <param name="syntax">How it is written, such as <c>"'while' Condition 'do' {Body ';'} 'end'"</c>.</param>
    public ProductionAttribute(string syntax) => Syntax = syntax;

    /// <summary>How the production is written, or null if the parser never builds it.</summary>
    public string? Syntax { get; }

    /// <summary>How tightly the production binds. Higher binds tighter.</summary>
    public int Precedence { get; set; }

    /// <summary>How productions of the same <see cref="Precedence"/> group.</summary>
    public Associativity Associativity { get; set; }

    /// <summary>Under <see cref="ParserKind.Glr"/>, of two readings of a text, the one with the higher sum of these wins.</summary>
    public int Prefer { get; set; }

    /// <summary>The pattern of what is skipped between the production's own parts, or null for the grammar's.</summary>
    public string? Skip { get; set; }
}
