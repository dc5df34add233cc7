using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.CSharp;

namespace AttributeGrammars.Generator.Emitting.Demand;

/// <summary>A slot as one type remembers it, and the names of the members that do so.</summary>
/// <param name="declaration">Null for a slot that only passes through.</param>
internal sealed class Store(NodeType owner, Slot slot, AttributeDeclaration? declaration, Signature signature)
{
    public NodeType Owner => owner;

    public Slot Slot => slot;

    public AttributeDeclaration? Declaration => declaration;

    /// <summary>The types by which other node types know it.</summary>
    public Signature Shared => signature;

    /// <summary>The types by which its owner knows it.</summary>
    public Signature Own { get; } = declaration is null ? signature : new(declaration.Type, [.. declaration.Parameters.Select(parameter => parameter.Type)]);

    /// <summary>The types by which a synthesized slot's equation is declared, which other types override unless the owner is a production.</summary>
    public Signature OfEquation => owner.IsProduction ? Own : Shared;

    public string Stem => declaration is null ? $"{slot.Identifier}_passing" : slot.Identifier;

    public string ValueField => $"__value_{Stem}";

    public string StateField { get; set; } = "";

    public string Value => NodeFields.ValueIn(owner, ValueField);

    public string State => NodeFields.ValueIn(owner, StateField);

    public string Memo => $"__Memos.Of{Stem}";

    public string Compute => $"__Compute_{Stem}";

    public string Define => $"__Equation_{Stem}";

    public string Fixpoint => $"__Fixpoint_{Stem}";

    /// <summary>For the end of a chain, whether a node takes part in it.</summary>
    public string Threads => $"__Threads_{Stem}";

    public bool HasFixpoint { get; set; }

    /// <summary>Whether it ends a chain that some nodes take no part in. They may be shared, so their parents must skip them.</summary>
    public bool HasBystanders { get; set; }

    /// <summary>Whether all node types may use the declared member.</summary>
    public bool IsVisible => declaration is { IsObsolete: false } && declaration.Modifiers.Split(' ').Any(modifier => modifier is "public" or "internal");

    /// <summary>The member that other node types read it by.</summary>
    public string Reader => IsVisible ? CSharpText.Identifier(declaration!.Name) : $"__Read_{Stem}";
}
