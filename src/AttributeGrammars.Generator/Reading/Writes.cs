using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace AttributeGrammars.Generator.Reading;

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
        IInvocationOperation call => IsMutableStruct(use.Type) && call.TargetMethod is { IsReadOnly: false, ContainingType.IsValueType: true },
        IMemberReferenceOperation part => use.Type?.IsValueType == true && Change(part),
        _ => use.Syntax.Parent is RefExpressionSyntax,
    };

    /// <summary>Whether a call of one of its methods may change the variable that holds it.</summary>
    public static bool IsMutableStruct(ITypeSymbol? type) =>
        type is { TypeKind: TypeKind.Struct, IsReadOnly: false, IsTupleType: false, OriginalDefinition.SpecialType: SpecialType.None };
}
