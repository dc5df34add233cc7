using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Support;
using AttributeGrammars.Core.Syntax.Notation;

namespace AttributeGrammars.Core.Syntax;

/// <summary>The parsers of one grammar: one for each start symbol, if its productions have syntax strings.</summary>
internal sealed record Parsers(IReadOnlyList<ParserPlan> Plans, IReadOnlyList<Finding> Findings)
{
    public static Parsers Of(Grammar grammar, bool isIncremental, CancellationToken cancellation)
    {
        EquatableArray<SyntaxType> types = [.. grammar.Types.Select(SyntaxOf)];
        var starts = StartSymbols.Of(types, [.. grammar.Types.Where(type => type.Options is not null).Select(type => type.Id)]);
        var plans = Wanted(starts, grammar)
            .Select(start => ParserPlan.Build(SourceOf(start, types) with { Incremental = isIncremental }, cancellation)).ToList();
        var taken = plans.SelectMany(plan => plan.TakenNames.Select(name => new Finding(
            Problem.NameTaken,
            Place.OfMember(plan.Start.Id, name),
            $"{plan.Start.Name} is a start symbol, so it gets a generated {name}. Rename this member.")));

        // While a type doesn't compile, what its parameters are is a guess, and so is all that follows from it.
        var ofPlans = grammar.Types.All(type => type.Defect is null)
            ? plans.SelectMany(plan => plan.Findings).Concat(PrintedParameters.Findings(grammar, plans))
            : [];
        return new Parsers(plans, [.. types.SelectMany(type => type.Syntax.Findings).Concat(ofPlans).Concat(taken).Distinct()]);
    }

    /// <summary>An extension with no start symbol of its own has its syntax checked under those of the host.</summary>
    private static List<SyntaxType> Wanted(List<SyntaxType> starts, Grammar grammar)
    {
        var withSyntax = grammar.Types.Where(type => type.Syntax?.Text is not null).ToList();
        var addsToHost = withSyntax.Exists(type => !type.IsImported) && withSyntax.Exists(type => type.Published is { IsOfHost: true });
        var own = starts.FindAll(start => !start.IsImported);
        return own.Count == 0 && addsToHost ? starts : own;
    }

    private static SyntaxType SyntaxOf(NodeType type) => new(type.Id, type.Name, type.Base, type.Syntax ?? new NodeSyntax())
    {
        IsImported = type.IsImported,
        Parameters = type.Syntax?.Text is null ? [] : [.. type.Members.Where(member => member.IsParameter)],
    };

    /// <summary>What a start symbol doesn't say, it takes from another.</summary>
    private static SyntaxGrammar SourceOf(SyntaxType start, EquatableArray<SyntaxType> types)
    {
        var nearestFirst = types.Prepend(start).ToList();
        var skip = nearestFirst.Find(type => type.Syntax.Options.Skip is not null);
        return new SyntaxGrammar(start.Id, types)
        {
            Skip = skip?.Syntax.Options.Skip ?? SyntaxGrammar.DefaultSkip,
            SkipOwner = skip?.Id,
            IgnoreCase = Nearest(options => options.IgnoreCase),
            Method = Nearest(options => options.Method),
            Contextual = Nearest(options => options.Contextual),
            Reserved = Nearest(options => options.Reserved),
            Indentation = Nearest(options => options.Indentation),
            Recover = Nearest(options => options.Recover),
            Print = Nearest(options => options.Print),
        };

        T Nearest<T>(Func<ParsingOptions, T?> option)
            where T : struct => nearestFirst.Select(type => option(type.Syntax.Options)).OfType<T>().FirstOrDefault();
    }
}
