using System.Collections;
using System.Collections.Immutable;
using System.Globalization;
using System.Linq.Expressions;
using System.Reflection;
using Microsoft.CodeAnalysis;

namespace AttributeGrammars.Tests.RandomGrammars;

/// <summary>Random grammars, compiled together because a compilation costs far more than a grammar.</summary>
internal sealed class Batch
{
    private const int Size = 60;
    private const int MostRedraws = 8;

    private readonly Lazy<LoadedProgram> program;

    private Batch(Specimen[] drawn)
    {
        var (assemblies, last) = (new Assemblies(), "User");
        Specimens = Diagnosed(drawn, assemblies.Add(last, [.. drawn.Select(specimen => specimen.Source), SketchWriter.Probe]));
        if (drawn.Any(specimen => specimen.Extension is not null))
        {
            var extensions = Specimens.Select(specimen => specimen.HasError ? "" : specimen.Extension!);
            Specimens = Diagnosed(Specimens, assemblies.Add(last = "Extension", extensions, "User"));
        }

        program = new(() => assemblies.Load(last));
    }

    public IReadOnlyList<Specimen> Specimens { get; }

    /// <summary>Checks each of some batches' grammars, as many times more as <c>ATG_TEST_SCALE</c> says, and gives them all.</summary>
    /// <param name="choices">The grammars take these in turn. Each is run, on further grammars if none of its own can be.</param>
    public static List<Specimen> CheckAll(
        int firstSeed, int count, Features features, IReadOnlyList<Options> choices, Action<Batch, Specimen> check)
    {
        List<Specimen> all = [];
        List<(Specimen Specimen, Exception Failure)> failures = [];
        Check(Enumerable.Range(0, count * TestScale.Factor).Select(i => choices[i % choices.Count]));
        for (var redraws = 0; redraws < MostRedraws; redraws++)
        {
            Check(NotRun());
        }

        if (failures.Count > 0)
        {
            var (shortest, failure) = failures.MinBy(failed => failed.Specimen.Source.Length);
            var seeds = string.Join('\n', failures.Take(20).Select(failed =>
                $"{failed.Specimen.Seed} ({failed.Specimen.Options.Mix}): {failed.Failure.Message.Split('\n')[0]}"));
            Assert.Fail($"{failures.Count} of {all.Count} grammars fail:\n{seeds}\nThe shortest:\n{shortest.Source}\n{shortest.Extension}\n{string.Join('\n', shortest.Diagnostics)}\n{failure}");
        }

        Assert.Empty(NotRun());
        return all;

        List<Options> NotRun() => [.. choices.Except(all.Where(specimen => specimen.RunsAsAsked).Select(specimen => specimen.Options))];

        void Check(IEnumerable<Options> mixes)
        {
            foreach (var some in mixes.Chunk(Size))
            {
                var batch = new Batch([.. some.Select((options, i) => Specimen.Draw(firstSeed + all.Count + i, features, options))]);
                all.AddRange(batch.Specimens);
                failures.AddRange(
                    from specimen in batch.Specimens
                    let failure = Record.Exception(() => check(batch, specimen))
                    where failure is not null
                    select (specimen, failure));
            }
        }
    }

    /// <summary>Builds the oracle's tree from the compiled types, and notes each node's object.</summary>
    public object Build(Sketch sketch, Oracle.Place node, Dictionary<Oracle.Place, object> objects) =>
        objects[node] = Construct(sketch, node.Type, node.Number, child => [.. node.Children[child].Select(below => Build(sketch, below, objects))]);

    public object Construct(Sketch sketch, TypeSketch type, long id, Func<ChildSketch, object[]> nodesOf)
    {
        object?[] arguments = [id, .. type.Children.Where(child => !child.IsComputed).Select(Argument)];
        var heir = id % 2 == 0 ? program.Value.Find($"{sketch.Name}.{type}Heir") : null;
        return Activator.CreateInstance(heir ?? TypeOf(sketch, type), arguments)!;

        object? Argument(ChildSketch child)
        {
            var hold = typeof(Batch).GetMethod(nameof(Hold), BindingFlags.Static | BindingFlags.NonPublic)!;
            return hold.MakeGenericMethod(TypeOf(sketch, child.Type)).Invoke(null, [nodesOf(child), child.Arity]);
        }
    }

    /// <summary>Calls the start symbol's method with one value for all inherited attributes.</summary>
    public static void Evaluate(object root, string name, long given)
    {
        var start = root.GetType();
        while (start.BaseType != typeof(object))
        {
            start = start.BaseType!;
        }

        var method = start.GetMethod(name) ?? throw new MissingMethodException(name);
        Invoke(method, root, [.. method.GetParameters().Select(parameter => parameter.ParameterType == typeof(long) ? (object)given : new ParallelOptions { MaxDegreeOfParallelism = 3 })]);
    }

    public static object? Read(object node, string attribute) => AsNumber(ReadAsItIs(node, attribute));

    public static object? ReadAsItIs(object node, string attribute) => Invoke(node.GetType().GetProperty(attribute)!.GetMethod!, node, []);

    /// <summary>A value as the oracle has it: for a collection, the hash of its items.</summary>
    public static object? AsNumber(object? value) => value is IEnumerable items ? Oracle.Hash(items.Cast<long>()) : value;

    public IReadOnlyList<long> Contributions(Sketch sketch, object root, TypeSketch collector, Action<object> evaluate)
    {
        var node = Expression.Parameter(TypeOf(sketch, collector));
        var method = typeof(Tree).GetMethod(nameof(Tree.Contributions))!.MakeGenericMethod(typeof(object), node.Type, typeof(long));
        return (IReadOnlyList<long>)Invoke(method, root, [root, Expression.Lambda(Expression.Property(node, Sketch.Collected), node), evaluate])!;
    }

    /// <summary>Tells the rules which nodes a <c>to</c> can choose from.</summary>
    public void Register(IEnumerable<object> nodes) => program.Value.Call<object?>("Probe.Register", nodes.ToList());

    /// <summary>Makes one counted rule throw, after so many have run. None does if that is negative.</summary>
    public void FailAfter(int runs) => program.Value.Call<object?>("Probe.FailAfter", runs);

    /// <summary>The results of the counted rules and of the effects since the last call.</summary>
    public (long[] Runs, long[] Effects) TakeLog()
    {
        var log = program.Value.Call<long[][]>("Probe.Take");
        return (log[0], log[1]);
    }

    public Type TypeOf(Sketch sketch, object name) => program.Value.Find($"{sketch.Name}.{name}") ?? throw new TypeLoadException($"{name}");

    /// <summary>The specimens, with what was said of the files that stand in their order.</summary>
    private static List<Specimen> Diagnosed(IEnumerable<Specimen> specimens, Compiled compiled)
    {
        var byFile = compiled.Diagnostics.ToLookup(diagnostic => diagnostic.File);
        var inGeneratedCode = compiled.Problems.Where(problem => !problem.File.StartsWith("File", StringComparison.Ordinal)).Take(10).ToList();
        Assert.True(inGeneratedCode.Count == 0, string.Join('\n', inGeneratedCode.Select(problem => $"{problem}\n{problem.Diagnostic.Location.SourceTree?.GetText().Lines[problem.Line - 1]}")));
        return [.. specimens.Select((specimen, i) => specimen with { Diagnostics = [.. specimen.Diagnostics, .. byFile[$"File{i}.cs"]] })];
    }

    private static object? Hold<T>(object[] nodes, Arity arity) => arity switch
    {
        Arity.One or Arity.Optional => nodes.SingleOrDefault(),
        Arity.List => nodes.Cast<T>().ToList(),
        Arity.ImmutableArray => nodes.Cast<T>().ToImmutableArray(),
        Arity.ImmutableList => nodes.Cast<T>().ToImmutableList(),
        _ => nodes.Cast<T>().ToArray(),
    };

    private static object? Invoke(MethodInfo method, object target, object?[] arguments) =>
        method.Invoke(target, BindingFlags.DoNotWrapExceptions, null, arguments, CultureInfo.InvariantCulture);
}

/// <summary>A random grammar, with what the compiler said of it.</summary>
internal sealed record Specimen(int Seed, Options Options, Sketch Sketch, IReadOnlyList<Shape> SmallTrees, string Source)
{
    public IReadOnlyList<Reported> Diagnostics { get; init; } = [];

    /// <summary>The second assembly's part, if <see cref="Source"/> is a host.</summary>
    public string? Extension { get; init; }

    public Split? Split { get; init; }

    public bool HasError => Diagnostics.Any(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);

    public bool IsCircular => Has("ATG0001") || Has("ATG0010");

    /// <summary>Whether the evaluator that its options name is generated.</summary>
    public bool RunsAsAsked => !IsCircular && !HasError && !Has("ATG0011");

    /// <summary>The text of the class report.</summary>
    public string Report => Diagnostics.SingleOrDefault(diagnostic => diagnostic.Id == "ATG0009")?.Message ?? "";

    public static Specimen Draw(int seed, Features features, Options options)
    {
        var (sketch, trees) = Sketcher.Draw(seed, features, options);
        var writer = new SketchWriter(sketch, options);
        if (features == Features.OfAspects)
        {
            var aspect = new AspectWriter(sketch, writer);
            return new(seed, options, sketch, trees, aspect.WriteHost(options)) { Extension = aspect.WriteAspect() };
        }

        return options.Mix.HasFlag(OptionSet.Extensible) && Split.Draw(sketch, options, new(seed)) is var split
            ? new(seed, options, sketch, trees, writer.WriteHost(split)) { Extension = writer.WriteExtension(split), Split = split }
            : new(seed, options, sketch, trees, writer.Write());
    }

    public bool Has(string id) => Diagnostics.Any(diagnostic => diagnostic.Id == id);
}
