using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.Reading.Binding;
using AttributeGrammars.Generator.Reading.Members;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace AttributeGrammars.Generator.Reading.Rules;

/// <summary>Finds the reads in a lambda that can become parameters of its function.</summary>
internal sealed class InputFinder(RuleScope scope, IParameterSymbol? neighbour, HashSet<SyntaxNode> baseReads)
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
        HashSet<Input> readFromNode = [];
        var pending = new Stack<IOperation>([body]);
        while (pending.Count > 0)
        {
            var operation = pending.Pop();
            if (operation is IPropertyReferenceOperation { Property.Name: var refined } && baseReads.Contains(operation.Syntax))
            {
                Uses.Add((operation, new(InputKind.Base, Name: refined)));
                continue;
            }

            if (InputOf(operation) is { } input)
            {
                // A parameter is a variable of its own, and would behave differently.
                if (Writes.Change(operation) || IsVariableObserved(operation, body))
                {
                    readFromNode.Add(input);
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

        Uses.RemoveAll(use => readFromNode.Contains(use.Input));
    }

    private static ISymbol? MemberOfThis(IOperation? operation) => operation switch
    {
        IMemberReferenceOperation reference when Symbols.IsThis(reference.Instance) => reference.Member,
        IParameterReferenceOperation { Parameter: var parameter } when parameter.IsOfConstructor() => parameter,
        _ => null,
    };

    /// <summary>Whether the program can tell which variable is read: it takes a reference to it, or an expression tree names it.</summary>
    private static bool IsVariableObserved(IOperation read, IOperation body)
    {
        for (var outer = read.Parent; outer is not null && outer != body; outer = outer.Parent)
        {
            if (outer is IAnonymousFunctionOperation && IsExpressionTree(outer.Parent?.Type))
            {
                return true;
            }
        }

        return read.Syntax.Parent is ArgumentSyntax { RefKindKeyword.Text: "in" };
    }

    /// <summary>Whether the program can tell how the read is written: it gives a name to something, or is quoted.</summary>
    private static bool IsSpellingObserved(IOperation read, IOperation body)
    {
        var namesSomething = Expressions.NamesMember(read.Syntax, except: body.Syntax);
        if (namesSomething && (read.Syntax is not IdentifierNameSyntax name || DeclaresName(body.Syntax, name.Identifier.ValueText)))
        {
            return true;
        }

        for (var outer = read.Parent; outer is not null && outer != body; outer = outer.Parent)
        {
            if (IsNameOf(outer) || (read.Syntax is not IdentifierNameSyntax && QuotesArguments(outer)))
            {
                return true;
            }
        }

        return false;
    }

    private static bool IsExpressionTree(ITypeSymbol? type) =>
        type is { Name: "Expression" or "LambdaExpression", TypeKind: TypeKind.Class };

    private static bool DeclaresName(SyntaxNode code, string name) =>
        code.DescendantTokens().Any(token => token.ValueText == name && Declares(token));

    private static bool IsNameOf(IOperation operation) =>
        operation is INameOfOperation || (operation is IInvalidOperation && Expressions.IsNameOf(operation.Syntax));

    private static bool QuotesArguments(IOperation call) =>
        call is IInvocationOperation or IObjectCreationOperation && call.ChildOperations.Any(IsQuotation);

    private static bool IsQuotation(IOperation operation) =>
        operation is IArgumentOperation { ArgumentKind: ArgumentKind.DefaultValue, Parameter: { } parameter }
        && parameter.HasAttribute("CallerArgumentExpressionAttribute");

    private MemberUse? Find(IOperation? operation) => MemberOfThis(operation) is { } symbol
        ? scope.Members.Find(symbol, isVirtualCall: !Symbols.IsBase((operation as IMemberReferenceOperation)?.Instance))
        : null;

    private void Note(IOperation operation)
    {
        var called = (operation as IInvocationOperation)?.TargetMethod ?? (operation as IMethodReferenceOperation)?.Method;
        var callsSharedFunction = called is { IsStatic: false } && scope.IsSharedFunction(called);
        var isUnknown = operation is IInvalidOperation;
        NeedsThis |= isUnknown || Symbols.IsThis(operation) || MemberOfThis(operation) is not null || callsSharedFunction;
        NeedsNeighbour |= isUnknown || IsNeighbour(operation);
    }

    private bool IsNeighbour(IOperation? operation) =>
        operation is IParameterReferenceOperation reference && reference.Parameter.Is(neighbour);

    private Input? InputOf(IOperation operation)
    {
        var isName = !operation.IsImplicit && operation.Syntax is IdentifierNameSyntax or MemberAccessExpressionSyntax;
        if (!isName || operation.Type?.IsHiddenFromUsersOf(scope.Type) != false)
        {
            return null;
        }

        if (operation is not IPropertyReferenceOperation { Property: var property } read || !scope.Semantics.IsAttribute(property))
        {
            return Find(operation) is { IsChild: false, CanBeInput: true } terminal && terminal.Store.Type.Is(operation.Type)
                && !MovingSpans.Has(scope.Semantics, scope.Type, terminal.Store.Backing)
                ? new(InputKind.Terminal, Name: terminal.Store.Name)
                : null;
        }

        // To take it as an input would be to compute it, whether or not the rule gets to it.
        if (property.TimingOf() != Timing.Default)
        {
            return null;
        }

        var instance = read.Instance;
        if (Symbols.IsThis(instance))
        {
            return new(InputKind.Attribute, Name: property.Name);
        }

        if (IsNeighbour(instance))
        {
            return new(InputKind.NeighbourAttribute, Name: property.Name);
        }

        return MemberOfThis(instance) switch
        {
            not null when Find(instance) is { IsChild: true, CanBeInput: true, Member.Model.Holder: Holder.One } child
                && child.Member.Node!.IsA(property.ContainingType) => new(InputKind.Attribute, child.Store.Name, property.Name),
            IPropertySymbol { NullableAnnotation: not NullableAnnotation.Annotated } computed when computed.IsComputedChild() =>
                new(InputKind.Attribute, computed.Name, property.Name),
            _ => null,
        };
    }
}
