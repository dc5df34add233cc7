using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Support;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Reading.Binding;
using AttributeGrammars.Generator.Reading.Reads;
using AttributeGrammars.Generator.Reading.Results;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using Microsoft.CodeAnalysis.Text;

namespace AttributeGrammars.Generator.Reading.Rules;

/// <param name="Model">Its reads are still in <paramref name="Found"/>.</param>
internal sealed record ReadFunction(Function Model, FunctionText Text, FoundReads Found);

/// <summary>Turns a rule's lambda or method group into a function of its inputs.</summary>
internal sealed class FunctionReader(RuleScope scope, ExpressionSyntax syntax, FunctionRole role)
{
    private readonly HashSet<SyntaxNode> baseReads = BaseReads.In(scope, syntax, role.OwnAttribute);

    /// <summary>A rule that waits for a read takes no inputs: no visit is there to hand them over.</summary>
    private readonly bool isLazy = scope.Node is not null || role.OwnAttribute?.TimingOf() is Timing.OnFirstRead or Timing.OnEveryRead;

    /// <summary>Null if it has an error, or its reads can't be known.</summary>
    public ReadFunction? Read(string name)
    {
        var operation = scope.Model.GetOperation(syntax, scope.Cancellation);
        var lambda = operation as IAnonymousFunctionOperation;
        if (syntax is LiteralExpressionSyntax)
        {
            scope.Report(Problem.MalformedRule, syntax, "A rule's function can't be null. Give a lambda, such as '() => 0'.");
        }

        if (operation is null || SignatureOf(operation) is not { } signature || ParameterTypes(signature) is not { } types)
        {
            return null;
        }

        if (role.Subject is not null)
        {
            ValueChecks.Check(scope, syntax, role.Result, role.Subject);
            ValueChecks.CheckParameters(scope, syntax, signature, role);
        }

        var inputs = new InputFinder(scope, role.Neighbours is null ? null : lambda?.Symbol.Parameters[0], baseReads);
        if (lambda is not null && !isLazy)
        {
            inputs.Search(lambda.Body);
        }

        var finder = new ReadFinder(scope, role.Neighbours, [.. inputs.Uses.Select(use => use.Read)]) { BaseReads = baseReads };
        var found = finder.Find(operation, types.Count);
        if (found.ReachesUnresolvedCode && HasUnresolvedRead())
        {
            return null;
        }

        var (model, text) = Describe(name, operation, types, inputs);
        model = model with { MayReadUnseen = found.MayReadUnseen, MayUseThreads = found.MayUseThreads };
        if (scope.Semantics.HoldsNodes(role.Result))
        {
            model = model with { HandsOn = [.. found.HandsOn], ReachesIntoChild = found.ReachesIntoChild };
        }

        return new(model, text, found);
    }

    private static IMethodSymbol? SignatureOf(IOperation function) => function switch
    {
        IAnonymousFunctionOperation lambda => lambda.Symbol,
        IMethodReferenceOperation group => group.Method,
        _ => (function.Type as INamedTypeSymbol)?.DelegateInvokeMethod,
    };

    private (Function Model, FunctionText Text) Describe(
        string name, IOperation operation, IReadOnlyList<ITypeSymbol> types, InputFinder inputs)
    {
        var lambda = operation as IAnonymousFunctionOperation;
        var body = (syntax as AnonymousFunctionExpressionSyntax)?.Body;
        var own = OwnParameters(lambda, types);
        var baseGetter = baseReads.Count == 0 ? null : $"{name}_base";
        var toGetter = baseReads.Select(read => BaseReads.Replace(read, baseGetter!));
        var asWritten = body is null ? Forwarding(own, toGetter) : Excerpts.Of(scope, body, toGetter);
        var onDemand = scope.Node is { } node
            ? new FunctionForm(Accessibility.Private, IsStatic: true, [NodeParameter(node, own), .. own], asWritten, body is BlockSyntax)
            : new FunctionForm(AccessOf(isStatic: false, types), IsStatic: false, own, asWritten, body is BlockSyntax);

        var parameters = OwnInputs(own, needsNeighbour: lambda is null || inputs.NeedsNeighbour);
        var changes = Substitute(inputs, parameters);
        var isStatic = lambda is not null
            ? inputs is { NeedsThis: false, Children.Count: 0 }
            : operation is IMethodReferenceOperation { Method.IsStatic: true, Instance: null };
        var scheduled = isLazy ? onDemand : onDemand with
        {
            Access = AccessOf(isStatic, types),
            IsStatic = isStatic,
            Parameters = [.. parameters.Select(parameter => parameter.Declaration)],
            Body = body is null || changes.Count == 0 ? asWritten : Excerpts.Of(scope, body, changes),
        };
        var treeless = lambda is not null && MayBeTreeless(inputs, parameters.Select(parameter => parameter.Input))
            ? new TreelessReader(scope, inputs.Children).Read(lambda, scheduled, body!, changes)
            : null;

        var model = new Function(name)
        {
            Treeless = [.. treeless?.Children ?? []],
            IsStatic = scheduled.IsStatic,
            BaseGetter = baseGetter,
            IsCopy = body is ExpressionSyntax only && IsCopy(only, inputs),
            Inputs = [.. parameters.Select(parameter => parameter.Input)],
        };
        var isOnlyOnDemand = role.Parameters.Count > 0 && role.Neighbours is null && !isLazy;
        var text = new FunctionText(name, scope.Semantics.Code(role.Result), isOnlyOnDemand ? null : scheduled, onDemand)
        {
            Treeless = treeless?.Form,
            IsUnsafe = IsUnsafe(),
            IsAsync = lambda?.Symbol.IsAsync == true,
        };
        return (model, text);
    }

    /// <summary>An aspect's function takes its node first. A parameter of the lambda may hide that.</summary>
    private Parameter NodeParameter(IParameterSymbol node, EquatableArray<Parameter> own) =>
        new(own.Exists(parameter => parameter.Name == node.Name) ? "__node" : node.Name, scope.Semantics.Code(node.Type));

    /// <summary>Those of the rule's own parameters that its scheduled form takes.</summary>
    private List<(Input Input, Parameter Declaration)> OwnInputs(EquatableArray<Parameter> own, bool needsNeighbour)
    {
        List<(Input Input, Parameter Declaration)> inputs = [];
        if (role.Neighbours is not null && needsNeighbour)
        {
            inputs.Add((new(InputKind.Neighbour), own[0]));
        }

        if (role.MayTakeIndex && own.Count > role.Parameters.Count)
        {
            inputs.Add((new(InputKind.Index), own[own.Count - 1]));
        }

        return inputs;
    }

    private bool IsCopy(ExpressionSyntax body, InputFinder inputs) =>
        inputs.Uses is [{ Input.Kind: InputKind.Attribute, Read: var read }]
        && read.Syntax == Expressions.Bare(body)
        && role.Result.Is(read.Type);

    private bool MayBeTreeless(InputFinder inputs, IEnumerable<Input> parameters) =>
        inputs is { NeedsThis: false, Children.Count: > 0 }
        && !role.Result.IsHiddenFromUsersOf(scope.Type)
        && parameters.All(input => input.Kind != InputKind.Neighbour);

    /// <summary>The parameters that the rule itself takes. Those that it discards, or doesn't name, get a name.</summary>
    private EquatableArray<Parameter> OwnParameters(IAnonymousFunctionOperation? lambda, IReadOnlyList<ITypeSymbol> types)
    {
        string NameAt(int position) =>
            lambda?.Symbol.Parameters[position] is { IsDiscard: false, Name: var given } && SyntaxFacts.IsValidIdentifier(given)
                ? given
                : $"__{(char)('a' + position)}";

        return [.. types.Select((type, i) => new Parameter(NameAt(i), scope.Semantics.Code(type)))];
    }

    private IReadOnlyList<ITypeSymbol>? ParameterTypes(IMethodSymbol signature)
    {
        var hasReceiver = signature.IsExtensionMethod
            && scope.Model.GetOperation(syntax) is IMethodReferenceOperation { Instance: not null };
        var count = signature.Parameters.Length - (hasReceiver ? 1 : 0);
        if (role.MayTakeIndex && count == role.Parameters.Count + 1)
        {
            if (role.Neighbours is not null || !IsValueItself(signature))
            {
                return [.. role.Parameters, scope.Semantics.Compilation.GetSpecialType(SpecialType.System_Int32)];
            }
        }
        else if (count == role.Parameters.Count)
        {
            return role.Parameters;
        }

        var expected = string.Join(", ", role.Parameters.Select(type => type.Short()));
        scope.Report(Problem.MalformedRule, syntax, role.Parameters.Count == 0
            ? $"{role.Subject} has no parameters, so its rule takes none. To give it a function as its value, write '() => (…) => …'."
            : $"{role.Subject} has parameters, so its rule must take them: ({expected}).");
        return null;
    }

    /// <summary>Whether a function of one parameter was meant as the attribute's value, since it can't be taking an index.</summary>
    private bool IsValueItself(IMethodSymbol signature) =>
        signature.Parameters.Last().Type is { SpecialType: not SpecialType.System_Int32, TypeKind: not TypeKind.Error }
        && role.Result.TypeKind == TypeKind.Delegate;

    /// <summary>Names a parameter for each input, and gives the changes that make the lambda use them.</summary>
    private List<TextChange> Substitute(InputFinder inputs, List<(Input Input, Parameter Declaration)> parameters)
    {
        List<TextChange> changes = [];
        var tokens = inputs.Uses.Count == 0 ? [] : syntax.DescendantTokens();
        var identifiers = tokens.Where(token => token.IsKind(SyntaxKind.IdentifierToken)).ToList();
        HashSet<string> taken = [];
        foreach (var uses in inputs.Uses.GroupBy(use => (use.Input, Spelling: Spelling(use.Read, use.Input))))
        {
            var (input, name) = uses.Key;

            // Only a read by the bare name shows that the name means this input elsewhere too. 'base.Size' may differ from 'Size'.
            var bareName = uses.Any(use => use.Read.Syntax is IdentifierNameSyntax) ? name : null;
            bool Clashes(SyntaxToken token) => token.ValueText == name
                && (name == bareName ? InputFinder.Declares(token) : !uses.Any(use => use.Read.Syntax.Span.Contains(token.Span)));
            while (identifiers.Exists(Clashes) || !taken.Add(name))
            {
                name += "_";
            }

            parameters.Add((input, new(name, scope.Semantics.Code(Symbols.TypeOf(SymbolRead(uses.First().Read))))));
            var parameter = CSharpText.Identifier(name);
            changes.AddRange(uses.Select(use => use.Read.Syntax).Select(read =>
                input.Kind == InputKind.Base ? BaseReads.Replace(read, parameter) : new TextChange(read.Span, parameter)));
        }

        return changes;
    }

    private static ISymbol SymbolRead(IOperation read) =>
        (read as IMemberReferenceOperation)?.Member ?? ((IParameterReferenceOperation)read).Parameter;

    /// <summary>A read of the node's own value keeps its name, so that the parameter just hides it.</summary>
    private static string Spelling(IOperation read, Input input)
    {
        var name = SymbolRead(read).Name;
        var owner = input.Kind switch
        {
            InputKind.NeighbourAttribute => SymbolRead(((IMemberReferenceOperation)read).Instance!).Name,
            InputKind.Base => "base",
            _ => input.Owner,
        };
        return owner.Length > 0 ? $"{owner}_{name}" : name;
    }

    private Excerpt Forwarding(EquatableArray<Parameter> parameters, IEnumerable<TextChange> changes)
    {
        var callee = Excerpts.Of(scope, syntax, changes);
        var text = syntax is SimpleNameSyntax or MemberAccessExpressionSyntax ? callee.Text : $"({callee.Text})";
        var arguments = parameters.Select(parameter => CSharpText.Identifier(parameter.Name));
        return callee with { Text = $"{text}({string.Join(", ", arguments)})" };
    }

    /// <summary>A static function is open to the parser, which evaluates without a tree, unless that never meets the type.</summary>
    private Accessibility AccessOf(bool isStatic, IEnumerable<ITypeSymbol> parameters)
    {
        var types = parameters.Append(role.Result);
        if (!isStatic && scope.Semantics.IsOpen(scope.Type) && types.All(TypeNames.IsPublic))
        {
            return Accessibility.Protected;
        }

        var isFinal = scope.Semantics.IsFinal(scope.Type);
        var mayBeParsed = !isFinal || scope.Type.Marker(Library.Production)!.FirstArgument() is not null;
        if (isStatic && mayBeParsed && !types.Any(type => type.IsHiddenFromUsersOf(scope.Type)))
        {
            return Accessibility.Internal;
        }

        var isPrivate = isFinal || types.Any(type => type.IsHiddenFromHeirsOf(scope.Type));
        return isPrivate ? Accessibility.Private : Accessibility.ProtectedAndInternal;
    }

    private bool IsUnsafe() =>
        scope.Method.AncestorsAndSelf().OfType<MemberDeclarationSyntax>().Any(member => member.Modifiers.Any(SyntaxKind.UnsafeKeyword));

    private bool HasUnresolvedRead() => syntax.DescendantNodes().OfType<SimpleNameSyntax>()
        .Where(name => scope.Semantics.AttributeNames.Contains(name.Identifier.ValueText))
        .Any(name => scope.Model.GetSymbolInfo(name) is { Symbol: null, CandidateSymbols.Length: 0 });
}
