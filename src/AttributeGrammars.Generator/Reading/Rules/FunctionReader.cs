using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Reading.Reads;
using AttributeGrammars.Generator.Reading.Syntax;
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
    /// <summary>Null if it has an error, or its reads can't be known.</summary>
    public ReadFunction? Read(string name)
    {
        var operation = scope.Model.GetOperation(syntax, scope.Cancellation);
        var lambda = operation as IAnonymousFunctionOperation;
        var signature = lambda?.Symbol ?? (operation as IMethodReferenceOperation)?.Method ?? (operation?.Type as INamedTypeSymbol)?.DelegateInvokeMethod;
        if (syntax is LiteralExpressionSyntax)
        {
            scope.Report(Problem.MalformedRule, syntax, "A rule's function can't be null. Give a lambda, such as '() => 0'.");
        }

        if (operation is null || signature is null || ParameterTypes(signature) is not { } types)
        {
            return null;
        }

        if (role.Subject is not null)
        {
            ValueChecks.Check(scope, syntax, role.Result, role.Subject);
            ValueChecks.CheckParameters(scope, syntax, signature, role);
        }

        var inputs = new InputFinder(scope, role.Neighbours is null ? null : lambda?.Symbol.Parameters[0]);
        if (lambda is not null)
        {
            inputs.Search(lambda.Body);
        }

        var found = new ReadFinder(scope, role.Neighbours, [.. inputs.Uses.Select(use => use.Read)]).Find(operation, types.Count);
        if (found.ReachesUnresolvedCode && HasUnresolvedRead())
        {
            return null;
        }

        var own = types.Select((type, i) => $"{scope.Semantics.Code(type)} {(lambda?.Symbol.Parameters[i].Name is { Length: > 0 } given && (given != "_" || types.Count == 1) ? CSharpText.Identifier(given) : $"__{(char)('a' + i)}")}").ToList();
        var body = (syntax as AnonymousFunctionExpressionSyntax)?.Body;
        var onDemand = new FunctionForm(Modifiers(isStatic: false, types), string.Join(", ", own), body is null ? Forwarding(own) : Excerpts.Of(scope, body, []), body is BlockSyntax);

        List<(Input Input, string Declaration)> parameters =
            role.MayTakeIndex && own.Count == 1 ? [(new(InputKind.Index), own[0])]
            : role.Neighbours is not null && (lambda is null || inputs.NeedsNeighbour) ? [(new(InputKind.Neighbour), own[0])]
            : [];
        var changes = Substitute(inputs, parameters);
        var isStatic = lambda is not null ? inputs is { NeedsThis: false, Children.Count: 0 } : operation is IMethodReferenceOperation { Method.IsStatic: true, Instance: null };
        var scheduled = new FunctionForm(Modifiers(isStatic, types), string.Join(", ", parameters.Select(parameter => parameter.Declaration)), body is null ? onDemand.Body : Excerpts.Of(scope, body, changes), body is BlockSyntax);
        var treeless = lambda is not null && inputs is { NeedsThis: false, Children.Count: > 0 } && !role.Result.IsHiddenFromUsersOf(scope.Type) && parameters.TrueForAll(parameter => parameter.Input.Kind != InputKind.Neighbour)
            ? new TreelessReader(scope, inputs.Children).Read(lambda, scheduled, body!, changes)
            : null;
        var model = new Function(name)
        {
            Treeless = [.. treeless?.Children ?? []],
            IsStatic = isStatic,
            IsCopy = body is ExpressionSyntax only && inputs.Uses is [{ Input.Kind: InputKind.Attribute } use] && use.Read.Syntax == RuleCall.Bare(only) && role.Result.Is(use.Read.Type),
            Inputs = [.. parameters.Select(parameter => parameter.Input)],
            MayReadUnseen = found.MayReadUnseen,
            MayUseThreads = found.MayUseThreads,
        };
        var start = $"{(IsUnsafe() ? "unsafe " : "")}{(lambda?.Symbol.IsAsync == true ? "async " : "")}{scope.Semantics.Code(role.Result)} {name}";
        return new(model, new(start, role.Parameters.Count > 0 && role.Neighbours is null ? null : scheduled, onDemand) { Treeless = treeless?.Form }, found);
    }

    private IReadOnlyList<ITypeSymbol>? ParameterTypes(IMethodSymbol signature)
    {
        var count = signature.Parameters.Length - (signature.IsExtensionMethod && scope.Model.GetOperation(syntax) is IMethodReferenceOperation { Instance: not null } ? 1 : 0);
        IReadOnlyList<ITypeSymbol> expected = role.MayTakeIndex && count == 1 ? [scope.Semantics.Compilation.GetSpecialType(SpecialType.System_Int32)] : role.Parameters;
        if (count == expected.Count && !(role.MayTakeIndex && count == 1 && signature.Parameters.Last().Type is { SpecialType: not SpecialType.System_Int32, TypeKind: not TypeKind.Error } && role.Result.TypeKind == TypeKind.Delegate))
        {
            return expected;
        }

        scope.Report(Problem.MalformedRule, syntax, role.Parameters.Count == 0
            ? $"{role.Subject} has no parameters, so its rule takes none. To give it a function as its value, write '() => (…) => …'."
            : $"{role.Subject} has parameters, so its rule must take them: ({string.Join(", ", role.Parameters.Select(type => type.Short()))}).");
        return null;
    }

    /// <summary>Names a parameter for each input, and gives the changes that make the lambda use them.</summary>
    private List<TextChange> Substitute(InputFinder inputs, List<(Input Input, string Declaration)> parameters)
    {
        List<TextChange> changes = [];
        var identifiers = inputs.Uses.Count == 0 ? [] : syntax.DescendantTokens().Where(token => token.IsKind(SyntaxKind.IdentifierToken)).ToList();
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

            var identifier = CSharpText.Identifier(name);
            parameters.Add((input, $"{scope.Semantics.Code(DeclaredType(uses.First().Read))} {identifier}"));
            changes.AddRange(uses.Select(use => new TextChange(use.Read.Syntax.Span, identifier)));
        }

        return changes;
    }

    private static ITypeSymbol DeclaredType(IOperation read) => Symbols.TypeOf((read as IMemberReferenceOperation)?.Member ?? ((IParameterReferenceOperation)read).Parameter);

    /// <summary>A read of the node's own value keeps its name, so that the parameter just hides it.</summary>
    private static string Spelling(IOperation read, Input input)
    {
        var name = (read as IMemberReferenceOperation)?.Member.Name ?? ((IParameterReferenceOperation)read).Parameter.Name;
        return input.Kind == InputKind.NeighbourAttribute ? $"{((IParameterReferenceOperation)((IMemberReferenceOperation)read).Instance!).Parameter.Name}_{name}"
            : input.Owner.Length > 0 ? $"{input.Owner}_{name}"
            : name;
    }

    private Excerpt Forwarding(List<string> parameters)
    {
        var callee = Excerpts.Of(scope, syntax, []);
        var text = syntax is SimpleNameSyntax or MemberAccessExpressionSyntax ? callee.Text : $"({callee.Text})";
        return callee with { Text = $"{text}({string.Join(", ", parameters.Select(parameter => parameter.Substring(parameter.LastIndexOf(' ') + 1)))})" };
    }

    /// <summary>A static function is open to the parser, which evaluates without a tree.</summary>
    private string Modifiers(bool isStatic, IEnumerable<ITypeSymbol> parameters)
    {
        List<ITypeSymbol> types = [.. parameters, role.Result];
        var access = isStatic && !types.Exists(type => type.IsHiddenFromUsersOf(scope.Type)) ? "internal"
            : scope.Type.Has(Library.Production) || types.Exists(type => type.IsHiddenFromHeirsOf(scope.Type)) ? "private"
            : "private protected";
        return isStatic ? $"{access} static" : access;
    }

    private bool IsUnsafe() => scope.Method.AncestorsAndSelf().OfType<MemberDeclarationSyntax>().Any(member => member.Modifiers.Any(SyntaxKind.UnsafeKeyword));

    private bool HasUnresolvedRead() => syntax.DescendantNodes().OfType<SimpleNameSyntax>()
        .Any(name => scope.Semantics.AttributeNames.Contains(name.Identifier.ValueText) && scope.Model.GetSymbolInfo(name) is { Symbol: null, CandidateSymbols.Length: 0 });
}
