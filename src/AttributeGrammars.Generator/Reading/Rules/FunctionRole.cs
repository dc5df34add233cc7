using System.Collections.Immutable;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.Reading.Binding;
using AttributeGrammars.Generator.Reading.Members;
using AttributeGrammars.Generator.Reading.Types;
using Microsoft.CodeAnalysis;

namespace AttributeGrammars.Generator.Reading.Rules;

/// <summary>What one of a rule's functions takes and gives.</summary>
/// <param name="Subject">What messages call its result, if C# doesn't check that.</param>
internal sealed record FunctionRole(ITypeSymbol Result, string? Subject)
{
    public IReadOnlyList<ITypeSymbol> Parameters { get; init; } = [];

    /// <summary>The attribute that it defines, if that has parameters.</summary>
    public IMethodSymbol? Defined { get; init; }

    /// <summary>The attribute of the node itself whose rule it is, if it is one.</summary>
    public ISymbol? OwnAttribute { get; init; }

    /// <summary>Whether it may take the position of a list's element, after its other parameters.</summary>
    public bool MayTakeIndex { get; init; }

    /// <summary>For a chain's step, the list of its parameter.</summary>
    public HeldMember? Neighbours { get; init; }

    public static (FunctionRole First, FunctionRole? Second) Of(Semantics semantics, RuleCall call, RuleTarget? target)
    {
        var compilation = semantics.Compilation;
        if (target is null)
        {
            return (new(compilation.GetSpecialType(SpecialType.System_Void), null), null);
        }

        var type = Symbols.TypeOf(target.Attribute);
        var item = AttributeReader.ItemType(type) ?? type;
        var test = new FunctionRole(compilation.GetSpecialType(SpecialType.System_Boolean), null);
        var value = new FunctionRole(type, target.Spelling)
        {
            Parameters = [.. ((target.Attribute as IMethodSymbol)?.Parameters ?? []).Select(parameter => parameter.Type)],
            Defined = target.Attribute is IMethodSymbol { Parameters.Length: > 0 } method ? method : null,
        };
        return call.Kind switch
        {
            RuleKind.Define when target.Model.Owner.Length == 0 => (value with { OwnAttribute = target.Attribute }, null),
            RuleKind.DefineEach => (value with { MayTakeIndex = value.Defined is null }, null),
            RuleKind.Chain or RuleKind.ChainBack =>
                (value, value with { Parameters = [target.List!.Node!], Neighbours = target.List, MayTakeIndex = true }),
            RuleKind.Contribute => (new(item, $"An item of {target.Spelling}"), test),
            RuleKind.ContributeIfNotNull => (new(OrNull(item, compilation), $"An item of {target.Spelling}"), null),
            RuleKind.ContributeAll => (new(SequenceOf(item, compilation), $"A contribution to {target.Spelling}"), test),
            RuleKind.Fixpoint => (value, test with { Parameters = [type, type] }),
            _ => (value, null),
        };
    }

    /// <summary>The role of a contribution's <c>to</c>.</summary>
    public static FunctionRole OfAddress(RuleTarget target) =>
        new(target.Collector!.WithNullableAnnotation(NullableAnnotation.Annotated), $"A node that collects {target.Spelling}");

    private static ITypeSymbol OrNull(ITypeSymbol type, Compilation compilation) =>
        type.IsValueType && !type.IsNullableValue()
            ? compilation.GetSpecialType(SpecialType.System_Nullable_T).Construct(type)
            : type.WithNullableAnnotation(NullableAnnotation.Annotated);

    private static ITypeSymbol SequenceOf(ITypeSymbol item, Compilation compilation) => compilation
        .GetSpecialType(SpecialType.System_Collections_Generic_IEnumerable_T)
        .Construct(ImmutableArray.Create(item), ImmutableArray.Create(item.NullableAnnotation))
        .WithNullableAnnotation(NullableAnnotation.NotAnnotated);
}
