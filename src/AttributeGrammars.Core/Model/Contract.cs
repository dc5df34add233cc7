using AttributeGrammars.Core.Support;

namespace AttributeGrammars.Core.Model;

/// <summary>What one assembly publishes of an extensible grammar: the host's types, or those that an extension adds.</summary>
/// <param name="Needs">The contracts that it was compiled against. A host has none.</param>
internal sealed record Contract(ContractId Id, EquatableArray<ContractId> Needs, EquatableArray<NodeType> Types);

/// <summary>One version of a contract.</summary>
/// <param name="Grammar">The id of the host's type that sets <c>Extensible</c>.</param>
/// <param name="Fingerprint">Stands for all that other assemblies' generated code relies on.</param>
internal sealed record ContractId(string Assembly, string Grammar, string Fingerprint);

/// <summary>Where a type of another assembly comes from.</summary>
/// <param name="Depth">How many contracts that assembly builds on.</param>
internal sealed record Publication(ContractId Contract, int Depth, Promise Promise)
{
    public bool IsOfHost => Depth == 0;
}

/// <summary>What holds for every node of a type, in whichever assembly its production is. Slots go by their identifiers.</summary>
/// <param name="Slots">The inherited values that it may need, and the contributions that may leave it.</param>
/// <param name="Dependencies">Which of its synthesized slots may depend on which inherited ones.</param>
internal sealed record Promise(EquatableArray<string> Slots, EquatableArray<(string Inherited, string Synthesized)> Dependencies);
