using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.Reading.Binding;
using AttributeGrammars.Generator.Reading.Members;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace AttributeGrammars.Generator.Reading.Rules;

/// <summary>Finds the reads in a lambda that can become parameters of its function.</summary>
internal sealed class InputFinder(RuleScope scope, IParameterSymbol? neighbour)
{
    public List<(IOperation Read, Input Input)> Uses { get; } = [];

    /// <summary>Where the lambda names a list or an optional child.</summary>
    public List<(IOperation Read, HeldMember Child)> Children { get; } = [];

    /// <summary>Whether the lambda needs its node for more than its inputs and <see cref="Children"/>.</summary>
    public bool NeedsThis { get; private set; }

    public bool NeedsNeighbour { get; private set; }

    public static bool Declares(SyntaxToken identifier) => identifier.Parent is not SimpleNameSyntax;

    public void Search(IOperation body)
    {
        HashSet<Input> readInPlace = [];
        var pending = new Stack<IOperation>([body]);
        while (pending.Count > 0)
        {
            var operation = pending.Pop();
            if (InputOf(operation) is { } input)
            {
                // A parameter is a variable of its own, and would behave differently.
                if (Writes.Change(operation) || IsVariableObserved(operation, body))
                {
                    readInPlace.Add(input);
                }
                else if (!IsSpellingObserved(operation, body))
                {
                    Uses.Add((operation, input));
                    continue;
                }
            }

            if (Find(operation) is { IsChild: true, CanBeInput: true, Member: { Model.Holder: not Holder.One } held })
            {
                Children.Add((operation, held));
                continue;
            }

            Note(operation);
            if (operation is INameOfOperation { Argument: { Syntax: IdentifierNameSyntax } and not IParameterReferenceOperation })
            {
                continue;
            }

            foreach (var child in operation.ChildOperations.Reverse())
            {
                pending.Push(child);
            }
        }

        Uses.RemoveAll(use => readInPlace.Contains(use.Input));
    }

    private static ISymbol? MemberOfThis(IOperation? operation) => operation switch
    {
        IMemberReferenceOperation reference when Symbols.IsThis(reference.Instance) => reference.Member,
        IParameterReferenceOperation { Parameter: { ContainingSymbol: IMethodSymbol { MethodKind: MethodKind.Constructor } } parameter } => parameter,
        _ => null,
    };

    /// <summary>Whether the program can tell which variable is read: it takes a reference to it, or an expression tree names it.</summary>
    private static bool IsVariableObserved(IOperation read, IOperation body)
    {
        for (var outer = read.Parent; outer is not null && outer != body; outer = outer.Parent)
        {
            if (outer is IAnonymousFunctionOperation { Parent.Type: { Name: "Expression" or "LambdaExpression", TypeKind: TypeKind.Class } })
            {
                return true;
            }
        }

        return read.Syntax.Parent is ArgumentSyntax { RefKindKeyword.Text: "in" };
    }

    /// <summary>Whether the program can tell how the read is written: it gives a name to something, or is quoted.</summary>
    private static bool IsSpellingObserved(IOperation read, IOperation body)
    {
        var context = read.Syntax.Parent is PostfixUnaryExpressionSyntax forgiven ? forgiven.Parent : read.Syntax.Parent;
        var namesSomething = context is AnonymousObjectMemberDeclaratorSyntax { NameEquals: null }
            || (context is ArgumentSyntax { NameColon: null, Parent: TupleExpressionSyntax tuple } && tuple != body.Syntax);
        if (namesSomething && (read.Syntax is not IdentifierNameSyntax name || body.Syntax.DescendantTokens().Any(token => token.ValueText == name.Identifier.ValueText && Declares(token))))
        {
            return true;
        }

        for (var outer = read.Parent; outer is not null && outer != body; outer = outer.Parent)
        {
            if (outer is INameOfOperation or IInvalidOperation { Syntax: InvocationExpressionSyntax { Expression: IdentifierNameSyntax { Identifier.Text: "nameof" } } }
                || (read.Syntax is not IdentifierNameSyntax && outer is IInvocationOperation or IObjectCreationOperation && outer.ChildOperations.Any(QuotesAnArgument)))
            {
                return true;
            }
        }

        return false;
    }

    private static bool QuotesAnArgument(IOperation operation) =>
        operation is IArgumentOperation { ArgumentKind: ArgumentKind.DefaultValue, Parameter: { } parameter }
        && parameter.HasAttribute("CallerArgumentExpressionAttribute");

    private MemberUse? Find(IOperation? operation) => MemberOfThis(operation) is { } symbol
        ? scope.Members.Find(symbol, isVirtualCall: (operation as IMemberReferenceOperation)?.Instance?.Syntax is not BaseExpressionSyntax)
        : null;

    private void Note(IOperation operation)
    {
        var called = (operation as IInvocationOperation)?.TargetMethod ?? (operation as IMethodReferenceOperation)?.Method;
        NeedsThis |= operation is IInvalidOperation || Symbols.IsThis(operation) || MemberOfThis(operation) is not null || (called is { IsStatic: false } && scope.IsSharedFunction(called));
        NeedsNeighbour |= operation is IInvalidOperation || (operation is IParameterReferenceOperation reference && reference.Parameter.Is(neighbour));
    }

    private Input? InputOf(IOperation operation)
    {
        if (operation.IsImplicit || operation.Syntax is not (IdentifierNameSyntax or MemberAccessExpressionSyntax) || operation.Type?.IsHiddenFromUsersOf(scope.Type) != false)
        {
            return null;
        }

        if (operation is not IPropertyReferenceOperation { Property: var property, Instance: var instance } || !scope.Semantics.IsAttribute(property))
        {
            return Find(operation) is { IsChild: false, CanBeInput: true } terminal && terminal.Store.Type.Is(operation.Type)
                ? new(InputKind.Terminal, Name: terminal.Store.Name)
                : null;
        }

        if (Symbols.IsThis(instance))
        {
            return new(InputKind.Attribute, Name: property.Name);
        }

        if (instance is IParameterReferenceOperation reference && reference.Parameter.Is(neighbour))
        {
            return new(InputKind.NeighbourAttribute, Name: property.Name);
        }

        return MemberOfThis(instance) switch
        {
            not null when Find(instance) is { IsChild: true, CanBeInput: true, Member.Model.Holder: Holder.One } child
                && child.Member.Node!.IsA(property.ContainingType) => new(InputKind.Attribute, child.Store.Name, property.Name),
            IPropertySymbol { NullableAnnotation: not NullableAnnotation.Annotated } computed when computed.IsComputedChild() => new(InputKind.Attribute, computed.Name, property.Name),
            _ => null,
        };
    }
}
