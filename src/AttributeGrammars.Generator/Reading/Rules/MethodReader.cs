using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.Reading.Binding;
using AttributeGrammars.Generator.Reading.Results;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using Microsoft.CodeAnalysis.Text;

namespace AttributeGrammars.Generator.Reading.Rules;

/// <summary>Reads one rules method.</summary>
internal sealed class MethodReader(
    Semantics semantics, INamedTypeSymbol type, MethodDeclarationSyntax method, bool knowsNulls, CancellationToken cancellation)
{
    private readonly RuleScope scope = new(semantics, type, method, knowsNulls, cancellation);
    private readonly HashSet<string> names = [];
    private readonly List<Rule> rules = [];
    private readonly List<ReadFunction> functions = [];
    private readonly List<ReadSite> sites = [];
    private readonly List<int> broken = [];
    private List<Diagnostic> errors = [];

    private string Receiver => method.ParameterList.Parameters[^1].Identifier.ValueText;

    /// <summary>Nullable analysis is left out unless a check needs it, or a message, whose types show it.</summary>
    public static MethodReading Read(
        Semantics semantics, INamedTypeSymbol type, MethodDeclarationSyntax method, CancellationToken cancellation)
    {
        if (!ValueChecks.MayAskAboutNulls(semantics, type, method))
        {
            var reader = new MethodReader(semantics, type, method, knowsNulls: false, cancellation);
            if (reader.Read() is { Findings.Count: 0 } reading && !reader.scope.AskedAboutNulls)
            {
                return reading;
            }
        }

        return new MethodReader(semantics, type, method, knowsNulls: true, cancellation).Read();
    }

    public MethodReading Read()
    {
        var statements = RuleCall.StatementsOf(method);
        var diagnostics = MayHaveErrors() ? scope.Model.GetDiagnostics(method.Span, cancellation) : [];
        errors = [.. diagnostics.Where(diagnostic => diagnostic.DefaultSeverity == DiagnosticSeverity.Error)];

        // An attribute with parameters can't be made a delegate until its body is generated.
        var premature = errors.FindAll(error => error.Id == "CS0762");
        errors.RemoveAll(error => premature.Exists(cause => cause.Location.SourceSpan.Contains(error.Location.SourceSpan)));
        var locals = scope.SharedFunctions;
        if ((method.ContainsDiagnostics && errors.Count > 0) || locals.Exists(local => IsBroken(local) || !CanBeCopied(local)))
        {
            return new(scope.Name) { BrokenStatements = [.. Enumerable.Range(0, statements.Count)], Findings = [.. scope.Findings] };
        }

        names.UnionWith(locals.Select(local => scope.FunctionName(local.Identifier.ValueText)));
        for (var i = 0; i < statements.Count; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            Read(statements[i], i);
        }

        return new(scope.Name)
        {
            Node = scope.Node is null ? null : semantics.Id(scope.Type),
            Rules = [.. rules],
            Functions = [.. functions.Select(function => function.Text)],
            LocalFunctions = [.. locals.Select(local => Excerpts.Of(scope, local, []))],
            Findings = [.. scope.Findings],
            ReadSites = [.. sites],
            BrokenStatements = [.. broken],
            Helpers = [.. functions.SelectMany(function => function.Found.Helpers).Distinct()],
            FollowedCalls = functions.Exists(function => function.Found.FollowedCalls) || broken.Count > 0,
            HasUnresolvedNames = errors.Count > 0,
            IsObsolete = IsObsolete(),
        };
    }

    /// <summary>Only flow analysis finds errors that leave no trace in the operations, so what it checks counts too.</summary>
    private static bool MayBeInError(IOperation operation) => operation
        is IInvalidOperation or IDeclarationExpressionOperation or ISwitchOperation or ILocalFunctionOperation or IBranchOperation
        or IVariableDeclaratorOperation { Initializer: null } or IDeclarationPatternOperation { DeclaredSymbol: not null }
        or IRecursivePatternOperation { DeclaredSymbol: not null } or IConversionOperation { Conversion.Exists: false }
        or IDelegateCreationOperation { Parent: not IArgumentOperation } or { Type.TypeKind: TypeKind.Error };

    /// <summary>Asking for diagnostics binds the method once more.</summary>
    private bool MayHaveErrors() =>
        method.ContainsDiagnostics || scope.Model.GetOperation(method, cancellation) is null || scope.Operations.Exists(MayBeInError);

    private bool IsObsolete() =>
        method.AttributeLists.Count > 0
        && scope.Model.GetDeclaredSymbol(method, cancellation)?.HasAttribute(nameof(ObsoleteAttribute)) == true;

    private IEnumerable<Diagnostic> ErrorsIn(SyntaxNode node) => errors.Where(error => node.Span.IntersectsWith(error.Location.SourceSpan));

    private bool IsBroken(SyntaxNode node) => ErrorsIn(node).Any(error => !GeneratedNames.Explain(semantics, error));

    private bool HasErrorInTarget(RuleCall call) =>
        call.Attribute is { } attribute && (ErrorsIn(attribute).Any() || (call.Children is { } list && ErrorsIn(list).Any()));

    private bool CallsExtension(RuleCall call) =>
        scope.Model.GetOperation(call.Syntax, cancellation) is IInvocationOperation { TargetMethod.IsExtensionMethod: true };

    private void Read(SyntaxNode statement, int number)
    {
        var call = RuleCall.Of(statement, Receiver);
        if (IsBroken(statement) || (call is not null && HasErrorInTarget(call)))
        {
            broken.Add(number);
            ExplainFailedInference(statement, call);
        }
        else if (call is null || CallsExtension(call))
        {
            scope.Report(Problem.MalformedRule, statement,
                $"A rules method is read at compile time and never runs, so it can hold only {Receiver}.Define(…) and the like, "
                + "and local functions. Move this into a rule's lambda, or into an attribute of its own.");
        }
        else if (scope.Node is not null && (call.Kind == RuleKind.Do || call.To is not null))
        {
            scope.Report(Problem.MalformedRule, call.To ?? statement, call.To is null
                ? "An aspect's rules run only when they are read, so nothing would run this effect. Make it an attribute."
                : "An aspect's contributions go to the nearest collector above them. Leave 'to' out.");
        }
        else if (call.Functions.All(CanBeCopied))
        {
            var target = call.Kind == RuleKind.Do ? null : new TargetReader(scope, call).Read();
            if (target is not null || call.Kind == RuleKind.Do)
            {
                Read(call, target, number);
            }
        }
    }

    private void Read(RuleCall call, RuleTarget? target, int number)
    {
        var (first, second) = FunctionRole.Of(semantics, call, target);
        var name = NameOf(call, target);
        var reported = scope.Findings.Count;
        List<ReadFunction?> read = [new FunctionReader(scope, call.Value, first).Read(Unique(name))];
        if (call.Second is not null)
        {
            read.Add(new FunctionReader(scope, call.Second, second!).Read(Unique($"{name}_{call.SecondName}")));
        }

        if (call.To is not null)
        {
            read.Add(new FunctionReader(scope, call.To, FunctionRole.OfAddress(target!)).Read(Unique($"{name}_to")));
        }

        if (scope.Findings.Skip(reported).Any(finding => finding.Problem.IsError()))
        {
            return;
        }

        if (read.Contains(null))
        {
            broken.Add(number);
            return;
        }

        if (target is not null)
        {
            QuadraticRules.Check(scope, call, target);
        }

        var place = new Place(PlaceKind.Rule, scope.Id, scope.Name, number);
        var firstSite = sites.Count;
        Function Add(ReadFunction function)
        {
            functions.Add(function);
            List<Read> reads = [];
            foreach (var (found, site) in function.Found.Reads)
            {
                var position = sites.Count - firstSite;
                sites.Add(new(number, position, new TextSpan(site.SpanStart - method.SpanStart, site.Span.Length)));
                reads.Add(found with { Place = new(PlaceKind.Read, scope.Id, scope.Name, number, position) });
            }

            return function.Model with { Reads = [.. reads] };
        }

        rules.Add(new(call.Kind, place, target?.Model, Add(read[0]!))
        {
            Second = call.Second is null ? null : Add(read[1]!),
            To = call.To is null ? null : Add(read[read.Count - 1]!),
        });
    }

    private string NameOf(RuleCall call, RuleTarget? target)
    {
        var name = target?.Model switch
        {
            null => scope.FunctionName("Do"),
            { Owner: "" } => scope.FunctionName(target.Attribute.Name),
            var ofChild => scope.FunctionName(ofChild.Owner, target.Attribute.Name),
        };
        return call.Kind == RuleKind.Fixpoint ? $"{name}_bottom" : name;
    }

    private string Unique(string name)
    {
        var unique = name;
        for (var n = 2; !names.Add(unique); n++)
        {
            unique = FormattableString.Invariant($"{name}_{n}");
        }

        return unique;
    }

    /// <summary>When a value and its attribute have no type in common, C# says only that it can't infer type arguments.</summary>
    private void ExplainFailedInference(SyntaxNode statement, RuleCall? call)
    {
        if (call is { Kind: not RuleKind.Do, Value: LambdaExpressionSyntax }
            && ErrorsIn(statement).ToList() is [{ Id: "CS0411" } error]
            && call.Syntax.Expression.Span.Contains(error.Location.SourceSpan))
        {
            var aside = new RuleScope(semantics, type, method, knowsNulls, cancellation);
            if (new TargetReader(aside, call).Read() is { } target)
            {
                ValueChecks.Check(scope, call.Value, FunctionRole.Of(semantics, call, target).First.Result, target.Spelling);
                if (call.To is not null)
                {
                    var address = FunctionRole.OfAddress(target);
                    ValueChecks.Check(scope, call.To, address.Result, address.Subject!);
                }
            }
        }
    }

    private bool MeansReceiver(SimpleNameSyntax name) =>
        scope.Model.GetSymbolInfo(name, cancellation).Symbol is IParameterSymbol parameter
        && Symbols.Syntax(parameter) == method.ParameterList.Parameters[^1];

    /// <summary>Whether the code means the same as a method of its own in another file.</summary>
    private bool CanBeCopied(SyntaxNode code)
    {
        foreach (var name in code.DescendantNodesAndSelf().OfType<SimpleNameSyntax>().Where(name => name.Identifier.ValueText == Receiver))
        {
            if (MeansReceiver(name))
            {
                scope.Report(Problem.MalformedRule, name,
                    $"Rules are read at compile time, so '{Receiver}' can't be used inside one. "
                    + "Give this rule as a statement of its own, with any condition inside its lambda.");
                return false;
            }
        }

        if (code is LocalFunctionStatementSyntax && scope.Node is not null)
        {
            scope.Report(
                Problem.MalformedRule, code, "An aspect's rules can't share a local function. Make it a static method of the aspect.");
            return false;
        }

        var hasBody = code is AnonymousFunctionExpressionSyntax or LocalFunctionStatementSyntax;
        if ((FileTypes.Named(scope, code) ?? (hasBody ? null : FileTypes.Unnamed(scope, code))) is var (at, named))
        {
            scope.Report(Problem.MalformedRule, at,
                $"A rule is compiled in a generated file, where the 'file' type {named.Name} is out of reach. "
                + "Make it internal, or use it in a helper method that the rule calls.");
            return false;
        }

        if (FileTypes.Unnamed(scope, code) is var (call, unnamed))
        {
            scope.Report(Problem.HiddenFileType, call,
                $"C# calls a member of the 'file' type {unnamed.Name} here. "
                + "A rule is compiled in a generated file, where that is out of reach, so it throws when it runs. "
                + $"Make {unnamed.Name} internal, or move this into a helper method that the rule calls.");
        }

        return true;
    }
}
