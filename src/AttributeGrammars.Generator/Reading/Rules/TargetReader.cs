using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.Reading.Binding;
using AttributeGrammars.Generator.Reading.Members;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace AttributeGrammars.Generator.Reading.Rules;

/// <param name="List">The list whose elements the rule defines.</param>
internal sealed record RuleTarget(Target Model, ISymbol Attribute, HeldMember? List = null)
{
    /// <summary>The type that a contribution names.</summary>
    public ITypeSymbol? Collector { get; init; }

    public string Spelling => Model.Owner.Length == 0 ? Model.Attribute : $"{Model.Owner}.{Model.Attribute}";
}

/// <summary>Reads what a rule defines or contributes to. Where that makes no sense it reports why, and gives null.</summary>
internal sealed class TargetReader(RuleScope scope, RuleCall call)
{
    public RuleTarget? Read() => call.Kind switch
    {
        RuleKind.Define or RuleKind.Fixpoint => OfOneNode(call.Attribute!),
        _ when call.Kind.IsContribution() => OfCollector(),
        _ => OfList(call.Children!),
    };

    /// <summary>Splits <c>a.B</c>, <c>a?.B</c> or <c>B</c> into its owner and the expression that binds to the member.</summary>
    private static (ExpressionSyntax? Owner, ExpressionSyntax Member) Split(ExpressionSyntax expression) => expression switch
    {
        MemberAccessExpressionSyntax access => (Expressions.Bare(access.Expression), access),
        ConditionalAccessExpressionSyntax { WhenNotNull: MemberBindingExpressionSyntax binding } access =>
            (Expressions.Bare(access.Expression), binding),
        ConditionalAccessExpressionSyntax access => (access, Split(access.WhenNotNull).Member),
        _ => (null, expression),
    };

    private bool IsThis(ExpressionSyntax? expression) => scope.Node is { } node
        ? expression is IdentifierNameSyntax name && node.Is(scope.SymbolOf(name))
        : expression is null or InstanceExpressionSyntax;

    /// <summary>The same for an attribute. In an aspect, one without parameters is named by a call.</summary>
    private (ExpressionSyntax? Owner, ExpressionSyntax Member) SplitAttribute(ExpressionSyntax expression) => expression switch
    {
        InvocationExpressionSyntax { ArgumentList.Arguments: [] } called when scope.Node is not null => Split(called.Expression),
        ConditionalAccessExpressionSyntax { WhenNotNull: InvocationExpressionSyntax call } access
            when scope.Node is not null && call.Expression is MemberBindingExpressionSyntax name =>
            (Expressions.Bare(access.Expression), name),
        _ => Split(expression),
    };

    private RuleTarget? OfOneNode(ExpressionSyntax expression)
    {
        var (owner, member) = SplitAttribute(expression);
        if (Attribute(member, expression) is not { } attribute)
        {
            return null;
        }

        if (call.Kind == RuleKind.Fixpoint && !IsThis(owner))
        {
            return Fail(Problem.MalformedRule, expression,
                "r.Fixpoint is for an attribute of this node. "
                + $"Give it in {attribute.ContainingType.Name}, as r.Fixpoint({attribute.Name}, …).");
        }

        if (IsThis(owner))
        {
            return new(Target("", attribute), attribute);
        }

        // The rule for a computed child with parameters serves all arguments, so those that it is written with mean nothing.
        var named = (owner as InvocationExpressionSyntax)?.Expression ?? owner!;
        var symbol = IsThis(Split(named).Owner) ? scope.SymbolOf(named) : null;
        var held = symbol is null ? null : MemberAt(owner!, symbol);
        var isComputed = symbol is not null && symbol.IsComputedChild() && (scope.Node is null || symbol is IPropertySymbol);
        if (held is { IsChild: true } || isComputed)
        {
            return new(Target(held?.Model.Name ?? symbol!.Name, attribute, symbol), attribute);
        }

        var advice = held is not null ? "It is a plain value: remove [Terminal] to make it a child."
            : owner is ElementAccessExpressionSyntax { Expression: var list }
                ? $"For the elements of a list, write r.DefineEach({list}, each => each.{attribute.Name}, i => …)."
            : symbol?.IsAttribute() == true ? $"To make {symbol.Name} a computed child, mark it [Synthesized(HigherOrder = true)]."
            : "Give the rule in the production that has this node as a constructor parameter.";
        return Fail(Problem.ForbiddenTarget, expression,
            $"A rule defines an attribute of its own node or of a child, and '{owner}' is neither. {advice}");
    }

    private RuleTarget? OfList(ExpressionSyntax children)
    {
        if (Selected("each => each.Scope") is not { } attribute)
        {
            return null;
        }

        var symbol = IsThis(Split(children).Owner) ? scope.SymbolOf(children) : null;
        var held = symbol is null ? null : MemberAt(children, symbol) ?? AsMember(symbol);
        return held is { IsChild: true } && held.Model.Holder.IsList()
            ? new(Target(held.Model.Name, attribute, symbol), attribute, held)
            : Fail(Problem.ForbiddenTarget, children,
                $"r.{call.Kind} defines an attribute of a whole list of children, and '{children}' is not one. "
                + "Name a constructor parameter or a computed child that is an array, an IReadOnlyList, a List, "
                + "an ImmutableArray or an ImmutableList of nodes, and is not [Terminal].");
    }

    /// <summary>A list of computed children, as the rules for lists know a list.</summary>
    private HeldMember? AsMember(ISymbol symbol)
    {
        if (symbol is not IPropertySymbol { Type: var type } || !symbol.IsComputedChild())
        {
            return null;
        }

        var node = Shapes.Split(type).Item as INamedTypeSymbol;
        return new(new(symbol.Name, MemberKind.Child, scope.Semantics.ShapeOf(type), Access: null), type, node, [], IsMarked: false);
    }

    private HeldMember? MemberAt(ExpressionSyntax name, ISymbol symbol)
    {
        var found = scope.Members.Find(symbol, isVirtualCall: Split(name).Owner is not BaseExpressionSyntax);
        if (found is null && scope.Members.Find(symbol, isVirtualCall: false) is { IsChild: true } unlessOverridden)
        {
            scope.Report(Problem.ChildWithTwoNames, name,
                $"A production overrides {symbol.Name} with code that can't be followed to one child, so this rule is for "
                + $"{unlessOverridden.Member.Model.Name} in all of them. Name that child, or let each override just return a child.");
            return unlessOverridden.Member;
        }

        return found?.Member;
    }

    private RuleTarget? OfCollector()
    {
        if (Selected("(Module m) => m.Errors") is not { } attribute)
        {
            return null;
        }

        if (!attribute.Has(Library.Collected))
        {
            return Fail(Problem.MalformedRule, Body()!,
                $"{attribute.Name} is not a collection, so nothing can be contributed to it. "
                + "Mark it [Collected], or define it with r.Define.");
        }

        var named = (scope.SymbolOf(SplitAttribute(Body()!).Owner!) as IParameterSymbol)?.Type;
        var collector = scope.Semantics.IsNode(named) ? named! : attribute.ContainingType;
        return new(Target("", attribute) with { Type = scope.Semantics.Id(collector) }, attribute) { Collector = collector };
    }

    private ExpressionSyntax? Body() =>
        (call.Attribute as LambdaExpressionSyntax)?.ExpressionBody is { } body ? Expressions.Bare(body) : null;

    private bool IsLambdaParameter(IdentifierNameSyntax name) =>
        scope.SymbolOf(name) is IParameterSymbol { ContainingSymbol: IMethodSymbol { MethodKind: MethodKind.AnonymousFunction } };

    private ISymbol? Selected(string example)
    {
        if (Body() is { } body && SplitAttribute(body) is (IdentifierNameSyntax owner, var member) && IsLambdaParameter(owner))
        {
            return Attribute(member, body);
        }

        scope.Report(Problem.MalformedRule, call.Attribute!,
            $"This argument of r.{call.Kind} must do no more than name an attribute of its parameter, as in '{example}'.");
        return null;
    }

    private ISymbol? Attribute(ExpressionSyntax member, ExpressionSyntax whole)
    {
        var symbol = member is InvocationExpressionSyntax ? null : scope.SymbolOf(member);
        if (symbol?.IsAttribute() != true)
        {
            scope.Report(Problem.MalformedRule, whole, symbol is IPropertySymbol && scope.Semantics.IsNode(symbol.ContainingType)
                ? $"{symbol.Name} is not an attribute, so no rule can define it. "
                    + "Declare it as a partial property, marked [Synthesized] or [Inherited]."
                : $"r.{call.Kind} must name an attribute here, as in 'Value' or 'Left.Scope', and '{whole}' is not one.");
            return null;
        }

        if (scope.Node is null ? symbol.ExtendedNode() is not null : !symbol.ContainingType.Is(scope.Owner))
        {
            scope.Report(Problem.ForbiddenTarget, whole, symbol.ExtendedNode() is not null
                ? $"{symbol.Name} belongs to the aspect {symbol.ContainingType.Name}, which has all its rules. Move this one there."
                : $"An aspect defines only its own attributes. To change {symbol.Name}, derive a production from {scope.Type.Name}.");
            return null;
        }

        if (!scope.Semantics.IsLocal(symbol) && !scope.Semantics.IsAttribute(symbol))
        {
            scope.Report(Problem.OtherAssembly, whole,
                $"{symbol.ContainingType.Name} is a node of {symbol.ContainingAssembly.Name}, "
                + $"so here it is a plain value and no rule can define its {symbol.Name}. "
                + "Call its Evaluate method in a rule, or move the two grammars into one project.");
            return null;
        }

        // An aspect's rule takes the attribute's parameters, but for the node.
        return symbol is IMethodSymbol { IsExtensionMethod: true, ReducedFrom: null } method
            ? method.ReduceExtensionMethod(method.Parameters[0].Type)
            : symbol;
    }

    private Target Target(string owner, ISymbol attribute, ISymbol? child = null) => attribute.ExtendedNode() is { } node
        ? new(owner, attribute.Name + Aspect.Suffix, scope.Semantics.Id(node)) { Through = child?.Name }
        : new(owner, attribute.Name, scope.Semantics.Id(attribute.ContainingType));

    private RuleTarget? Fail(Problem problem, SyntaxNode at, string message)
    {
        scope.Report(problem, at, message);
        return null;
    }
}
