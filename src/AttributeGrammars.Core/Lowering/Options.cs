using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Core.Lowering;

/// <summary>One grammar may have several start symbols, but only one set of options.</summary>
internal static class Options
{
    public static GrammarOptions Merge(IEnumerable<NodeType> types, List<Finding> findings)
    {
        var starts = types.Where(type => type.Options is not null).ToList();
        var host = starts.Find(type => type.IsImported);
        var merged = new GrammarOptions
        {
            Require = Agreed("Require", options => options.Require),
            OnDemand = Agreed("Evaluation", options => options.OnDemand),
            Parallel = Agreed("Parallel", options => options.Parallel),
            Incremental = Agreed("Incremental", options => options.Incremental),
            Extensible = Agreed("Extensible", options => options.Extensible),
            Trace = Agreed("Trace", options => options.Trace),
            Json = Agreed("Json", options => options.Json),
            SeesModelValidation = starts.Exists(start => start.Options!.SeesModelValidation),
            MaxExpansionDepth = Agreed("MaxExpansionDepth", options => options.MaxExpansionDepth),
            MaxExpansionNodes = Agreed("MaxExpansionNodes", options => options.MaxExpansionNodes),
            MaxCallDepth = Agreed("MaxCallDepth", options => options.MaxCallDepth),
            MaxIterations = Agreed("MaxIterations", options => options.MaxIterations),
        };
        if (Clash(merged) is var (setter, message))
        {
            var start = starts.First(type => setter(type.Options!) == true);
            findings.Add(new(Problem.ConflictingOptions, Place.OfType(start.Id), $"{start.Name} asks for {message}"));
        }

        return merged;

        T? Agreed<T>(string name, Func<GrammarOptions, T?> option)
            where T : struct
        {
            var setters = starts.FindAll(type => option(type.Options!) is not null);
            var first = setters.Count == 0 ? null : option(setters[0].Options!);
            if (host is not null && setters is [{ IsImported: false } own, ..] && first is not (false or GrammarKind))
            {
                findings.Add(new(Problem.ConflictingOptions, Place.OfType(own.Id),
                    $"{own.Name} extends {host.Published!.Contract.Assembly}, whose evaluator is compiled already, "
                    + $"so it can't change {name}. Remove that option, or set it on {host.Name}."));
                return null;
            }

            if (setters.Find(type => !Equals(option(type.Options!), first)) is { } other)
            {
                findings.Add(new(Problem.ConflictingOptions, Place.OfType(other.Id),
                    $"{other.Name} and {setters[0].Name} start the same grammar but disagree on {name}. Set it on one of them only."));
            }

            return first;
        }
    }

    /// <summary>Two options that don't work together: how to find who sets the first, and the rest of the message.</summary>
    private static (Func<GrammarOptions, bool?> First, string Message)? Clash(GrammarOptions merged) => merged switch
    {
        { Parallel: true, OnDemand: true } => (options => options.Parallel,
            "Parallel, which needs a static schedule, and for Evaluation.OnDemand, which has none. Remove one. "
            + "On demand, attributes can be read from several threads as they are."),
        { Parallel: true, Incremental: true } => (options => options.Parallel,
            "Parallel and for Incremental, whose updates run on one thread. Remove one."),
        { Parallel: true, Extensible: true } => (options => options.Parallel,
            "Parallel, which needs a static schedule, and for Extensible, which leaves the order of rules open. Remove one."),
        { Incremental: true, Extensible: true } => (options => options.Incremental,
            "Incremental and for Extensible, but an edit can't follow what other assemblies read. Remove one."),
        _ => null,
    };
}
