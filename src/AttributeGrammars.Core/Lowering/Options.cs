using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Core.Lowering;

/// <summary>One grammar may have several start symbols, but only one set of options.</summary>
internal static class Options
{
    public static GrammarOptions Merge(IEnumerable<NodeType> types, List<Finding> findings)
    {
        var starts = types.Where(type => type.Options is not null).ToList();
        var merged = new GrammarOptions
        {
            Require = Agreed("Require", options => options.Require),
            OnDemand = Agreed("Evaluation", options => options.OnDemand),
            Parallel = Agreed("Parallel", options => options.Parallel),
            Incremental = Agreed("Incremental", options => options.Incremental),
            Trace = Agreed("Trace", options => options.Trace),
            Json = Agreed("Json", options => options.Json),
            SeesModelValidation = starts.Exists(start => start.Options!.SeesModelValidation),
            MaxExpansionDepth = Agreed("MaxExpansionDepth", options => options.MaxExpansionDepth),
            MaxExpansionNodes = Agreed("MaxExpansionNodes", options => options.MaxExpansionNodes),
            MaxCallDepth = Agreed("MaxCallDepth", options => options.MaxCallDepth),
            MaxIterations = Agreed("MaxIterations", options => options.MaxIterations),
        };
        if (merged is { OnDemand: true, Parallel: true })
        {
            var start = starts.First(type => type.Options!.Parallel == true);
            findings.Add(new(Problem.ConflictingOptions, Place.OfType(start.Id),
                $"{start.Name} asks for Parallel, which needs a static schedule, and for Evaluation.OnDemand, which has none. Remove one. "
                + "On demand, attributes can be read from several threads as they are."));
        }
        else if (merged is { Incremental: true, Parallel: true })
        {
            var start = starts.First(type => type.Options!.Parallel == true);
            findings.Add(new(Problem.ConflictingOptions, Place.OfType(start.Id),
                $"{start.Name} asks for Parallel and for Incremental, whose updates run on one thread. Remove one."));
        }

        return merged;

        T? Agreed<T>(string name, Func<GrammarOptions, T?> option)
            where T : struct
        {
            var setters = starts.FindAll(type => option(type.Options!) is not null);
            var first = setters.Count == 0 ? null : option(setters[0].Options!);
            if (setters.Find(type => !Equals(option(type.Options!), first)) is { } other)
            {
                findings.Add(new(Problem.ConflictingOptions, Place.OfType(other.Id),
                    $"{other.Name} and {setters[0].Name} start the same grammar but disagree on {name}. Set it on one of them only."));
            }

            return first;
        }
    }
}
