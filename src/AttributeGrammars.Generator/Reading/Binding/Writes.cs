using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace AttributeGrammars.Generator.Reading.Binding;

/// <summary>Tells a use of a variable that can change it from one that only reads it.</summary>
internal static class Writes
{
    /// <summary>Whether the code writes to what the operation names, or to a part of it.</summary>
    public static bool Change(IOperation use) => use.Parent switch
    {
        IAssignmentOperation assignment => assignment.Target == use,
        IIncrementOrDecrementOperation or IAddressOfOperation => true,
        IArgumentOperation argument => argument.Parameter?.RefKind is RefKind.Ref or RefKind.Out,
        ITupleOperation tuple => Change(tuple),
        IInvocationOperation call => MayChange(call.TargetMethod, use.Type),
        IPropertyReferenceOperation { Property.GetMethod: { } getter } when MayChange(getter, use.Type) => true,
        IMemberReferenceOperation part => use.Type?.IsValueType == true && Change(part),
        { } parent when CallsUnwritten(parent) => IsMutableStruct(use.Type),
        _ => use.Syntax.Parent is RefExpressionSyntax,
    };

    /// <summary>Whether a call of one of its methods may change the variable that holds it.</summary>
    public static bool IsMutableStruct(ITypeSymbol? type) =>
        type is { TypeKind: TypeKind.Struct, IsReadOnly: false, IsTupleType: false, OriginalDefinition.SpecialType: SpecialType.None };

    private static bool MayChange(IMethodSymbol method, ITypeSymbol? receiver) =>
        IsMutableStruct(receiver) && method is { IsReadOnly: false, ContainingType.SpecialType: SpecialType.None };

    /// <summary>Whether C# may call a member of the operand, such as <c>GetEnumerator</c>, that the code doesn't name.</summary>
    private static bool CallsUnwritten(IOperation operation) => operation is IConversionOperation { IsImplicit: true, Parent: { } outer }
        ? CallsUnwritten(outer)
        : operation is IForEachLoopOperation or IAwaitOperation or IImplicitIndexerReferenceOperation
            or IIsPatternOperation or ISwitchOperation or ISwitchExpressionOperation;
}
