using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Support;
using AttributeGrammars.Generator.Code.Passes;
using AttributeGrammars.Generator.Emitting.Extensions;
using AttributeGrammars.Generator.Emitting.Functions;
using AttributeGrammars.Generator.Emitting.Json;
using AttributeGrammars.Generator.Emitting.Printers;
using AttributeGrammars.Generator.Reading.Caching;
using AttributeGrammars.Generator.Reading.Results;

namespace AttributeGrammars.Generator.Emitting;

/// <summary>All that a grammar's evaluator is made from. The text of its rules is no part of it.</summary>
/// <param name="Closed">The ids of the types that no generated file can add to.</param>
/// <param name="Usings">What the types of its attributes need, if another generator declares them.</param>
internal sealed record GrammarSource(
    Grammar Grammar, EquatableArray<string> Closed, EquatableArray<Import> Usings, EquatableArray<RuleSite> Sites)
{
    /// <summary>The name of the project's assembly, if the grammar is extensible.</summary>
    public string Assembly { get; init; } = "";

    public static IEnumerable<GrammarSource> Of(IEnumerable<Grammar> grammars, IEnumerable<TypeReading> readings, string assembly)
    {
        var nodes = readings.ToDictionary(type => type.Model.Id);
        return
            from grammar in grammars
            let own = grammar.OwnTypes.Select(type => nodes[type.Id]).ToList()
            where own.Count > 0
            select new GrammarSource(
                grammar,
                [.. own.Where(type => !type.Declarations.TakesParts).Select(type => type.Model.Id)],
                [.. own.SelectMany(type => type.Declarations.Usings).Distinct()],
                RuleSite.Of([grammar], own))
            {
                Assembly = grammar.IsExtensible ? assembly : "",
            };
    }

    public Evaluator Emit(CancellationToken cancellation)
    {
        try
        {
            return Emit(Grammar, cancellation);
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            var first = Grammar.OwnTypes.First();
            var failure = InternalErrors.Of(exception, first.Id, $"making the evaluator of {first.Name}");
            return Emit(KnownGrammars.WithoutRules(Grammar, failure), cancellation) with { Failures = [failure] };
        }
    }

    private Evaluator Emit(Grammar grammar, CancellationToken cancellation)
    {
        var known = KnownGrammars.Check(grammar, cancellation);
        var contract = known.Promises is { } promises ? new ContractEmitter(Assembly, grammar, promises) : null;
        var emitter = new GrammarEmitter(known, Sites, contract);
        var open = grammar.OwnTypes.Where(type => !Closed.Contains(type.Id)).ToList();
        var isOnDemand = known.OnDemand is { PassesInputs: false };
        var withJson = known is { Defect: null, Lowered.Options.Json: true } ? open : [];
        var printers = new PrintEmitter(known);
        var withPrinter = open.FindAll(type => Closed.Count == 0 && printers.HasPart(type));
        return new(
            [.. open.Select(FileOf), .. withJson.Select(JsonOf), .. withPrinter.Select(PrinterOf), .. contract?.Files() ?? []],
            [.. isOnDemand || Usings.Count > 0 ? open.Select(type => new FunctionStyle(type.Id, isOnDemand, Usings)) : []]);

        GeneratedFile FileOf(NodeType type)
        {
            cancellation.ThrowIfCancellationRequested();
            return GeneratedFile.Named(type.Id, "Node", "", emitter.Emit(type)).With(Usings);
        }

        GeneratedFile JsonOf(NodeType type) =>
            GeneratedFile.Named(type.Id, "Json", "", new JsonEmitter(known.Lowered, type).Emit()).With(Usings);

        GeneratedFile PrinterOf(NodeType type) => GeneratedFile.Named(type.Id, "Print", "", printers.Emit(type)).With(Usings);
    }
}

/// <param name="Styles">For the types whose functions are not written in the usual way.</param>
internal sealed record Evaluator(EquatableArray<GeneratedFile> Files, EquatableArray<FunctionStyle> Styles)
{
    public EquatableArray<Finding> Failures { get; init; }
}
