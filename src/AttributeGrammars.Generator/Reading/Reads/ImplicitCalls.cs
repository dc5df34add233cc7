using AttributeGrammars.Generator.Reading.Binding;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace AttributeGrammars.Generator.Reading.Reads;

/// <param name="Operands">
/// What the method gets: its receiver, if it has one, and then its arguments. Null where the code shows none.
/// </param>
internal sealed record ImplicitCall(IMethodSymbol Method, IReadOnlyList<IOperation?> Operands);

/// <summary>The calls that the compiler writes for an operation, and that have no operation of their own.</summary>
internal static class ImplicitCalls
{
    public static IEnumerable<ImplicitCall> Of(IOperation operation) => operation switch
    {
        ICollectionExpressionOperation collection => OfCollection(collection),
        ISpreadOperation spread => OfSpread(spread).Concat(Calls(spread.ElementConversion.MethodSymbol, spread)),
        IForEachLoopOperation { Syntax: CommonForEachStatementSyntax syntax } loop => OfLoop(loop, syntax),
        IUsingOperation block => OfResources(block.Resources),
        IUsingDeclarationOperation declaration => OfResources(declaration.DeclarationGroup),
        IAwaitOperation { Syntax: AwaitExpressionSyntax syntax } wait =>
            Calls(wait.SemanticModel.GetAwaitExpressionInfo(syntax).GetAwaiterMethod, wait.Operation),
        IIncrementOrDecrementOperation step => Calls(step.OperatorMethod, step.Target),
        ICompoundAssignmentOperation compound =>
            Calls(compound.InConversion.MethodSymbol, compound.Target).Concat(Calls(compound.OutConversion.MethodSymbol, compound)),
        ICoalesceOperation choice => Calls(choice.ValueConversion.MethodSymbol, choice.Value),
        IBinaryOperation { OperatorMethod: { } method } logic when ShortCircuits(logic) =>
            Named(method.ContainingType, "op_True", "op_False").SelectMany(test => Calls(test, logic.LeftOperand)),
        IImplicitIndexerReferenceOperation index =>
            Calls(index.LengthSymbol, index.Instance).Concat(Calls(index.IndexerSymbol, index.Instance)),
        IListPatternOperation list => Calls(list.LengthSymbol, list).Concat(Calls(list.IndexerSymbol, list)),
        ISlicePatternOperation slice => Calls(slice.SliceSymbol, slice.Parent),
        IWithOperation { Type: INamedTypeSymbol record } with => OfCopy(record, with.Operand),
        IObjectCreationOperation { Constructor.IsImplicitlyDeclared: true, Type: INamedTypeSymbol made } => OfBases(made),
        _ => [],
    };

    public static bool ShortCircuits(IBinaryOperation binary) =>
        binary.OperatorKind is BinaryOperatorKind.ConditionalAnd or BinaryOperatorKind.ConditionalOr;

    /// <summary>The collection as it is written, before C# converts it.</summary>
    public static IOperation CollectionOf(IForEachLoopOperation loop) =>
        loop.Collection is IConversionOperation { IsImplicit: true } conversion ? conversion.Operand : loop.Collection;

    private static IEnumerable<ImplicitCall> Calls(ISymbol? member, params IOperation?[] operands) =>
        ((member as IPropertySymbol)?.GetMethod ?? member) is IMethodSymbol method ? [new(method.ReducedFrom ?? method, operands)] : [];

    private static IEnumerable<ISymbol> Named(ITypeSymbol? type, params string[] names) =>
        (type as INamedTypeSymbol).MembersInLineage().Where(member => names.Contains(member.Name.Split('.')[^1]));

    /// <summary>As C# looks for a pattern's method: an extension counts only if the type has none of its own.</summary>
    private static IEnumerable<IMethodSymbol> LookUp(IOperation at, ITypeSymbol type, string name, int arguments)
    {
        var named = at.SemanticModel!.LookupSymbols(at.Syntax.SpanStart, type, name, includeReducedExtensionMethods: true);
        var found = named.OfType<IMethodSymbol>().Where(CanBeCalled).ToLookup(method => method.ReducedFrom is null);
        return found[found.Contains(true)];

        bool CanBeCalled(IMethodSymbol method) =>
            method.Parameters.Length >= arguments && method.Parameters.Skip(arguments).All(rest => rest.IsOptional || rest.IsParams);
    }

    private static IEnumerable<ImplicitCall> OfCollection(ICollectionExpressionOperation collection)
    {
        if (collection.ConstructMethod is not { MethodKind: MethodKind.Constructor } constructor)
        {
            return Calls(collection.ConstructMethod, collection);
        }

        var adders = LookUp(collection, constructor.ContainingType, "Add", arguments: 1).ToList();
        var additions = collection.Elements.SelectMany(element => Fitting(adders, element).SelectMany(add => Calls(add, null, element)));
        return Calls(constructor).Concat(additions);
    }

    private static List<IMethodSymbol> Fitting(List<IMethodSymbol> adders, IOperation element)
    {
        var type = element is ISpreadOperation spread ? spread.ElementType : element.Type;
        var exact = adders.FindAll(add => add.Parameters[0].Type.Is(type));
        return exact.Count > 0 ? exact : adders;
    }

    private static IEnumerable<ImplicitCall> OfSpread(ISpreadOperation spread) => spread.Operand.Type is not { } type ? [] :
        from start in LookUp(spread, type, "GetEnumerator", arguments: 0)
        let steps = Named(start.ReturnType, "MoveNext", "Current", "Dispose").SelectMany(step => Calls(step))
        from call in Calls(start, spread.Operand).Concat(steps)
        select call;

    private static IEnumerable<ImplicitCall> OfLoop(IForEachLoopOperation loop, CommonForEachStatementSyntax syntax)
    {
        var (info, collection) = (loop.SemanticModel.GetForEachStatementInfo(syntax), CollectionOf(loop));
        return
        [
            .. Calls(info.GetEnumeratorMethod, collection),
            .. Calls(info.MoveNextMethod),
            .. Calls(info.CurrentProperty),
            .. Named(info.GetEnumeratorMethod?.ReturnType, "Dispose", "DisposeAsync").SelectMany(end => Calls(end)),
            .. Calls(info.ElementConversion.MethodSymbol, collection),
        ];
    }

    private static IEnumerable<ImplicitCall> OfBases(INamedTypeSymbol made) => made.BaseType.Lineage()
        .SelectMany(level => level.InstanceConstructors)
        .Where(constructor => constructor.Parameters.IsEmpty)
        .SelectMany(constructor => Calls(constructor));

    private static IEnumerable<ImplicitCall> OfResources(IOperation resources)
    {
        var values = resources is IVariableDeclarationGroupOperation group
            ? group.Declarations.SelectMany(declaration => declaration.Declarators).Select(declarator => declarator.Initializer?.Value)
            : [resources];
        return values.SelectMany(value => Named(value?.Type, "Dispose", "DisposeAsync").SelectMany(end => Calls(end, value)));
    }

    private static IEnumerable<ImplicitCall> OfCopy(INamedTypeSymbol record, IOperation original) => record.Lineage()
        .SelectMany(level => level.InstanceConstructors)
        .Where(IsWrittenCopyConstructor)
        .SelectMany(constructor => Calls(constructor, null, original));

    private static bool IsWrittenCopyConstructor(IMethodSymbol constructor) =>
        constructor is { IsImplicitlyDeclared: false, Parameters: [var only] }
        && only.Type.OriginalDefinition.Is(constructor.ContainingType);
}
