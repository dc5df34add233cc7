using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Generator.Code.Tree;

namespace AttributeGrammars.Generator.Code.Passes;

/// <summary>
/// The plans of one production cut the same rules into different visits. A run of rules that go from fields to fields,
/// and stand in a row wherever they occur, is written once, as a method.
/// </summary>
internal sealed class SharedRuns
{
    /// <summary>A shorter run would save less code than its call costs time.</summary>
    private const int ShortestRun = 4;

    private readonly Dictionary<Expression, SharedRule> rulesByCode = new(SameCode.Instance);
    private readonly NameScope names = new([]);
    private readonly List<Statement> methods = [];

    public static IEnumerable<Statement> Apply(IEnumerable<Statement> members)
    {
        var all = members.ToList();
        var runs = new SharedRuns();
        var rules = all.ConvertAll(member => member is VisitMethod visit ? runs.RulesIn(visit) : []);
        var shortened = all.Zip(rules, (member, own) => member is VisitMethod visit ? runs.Shorten(visit, own) : member).ToList();
        shortened.InsertRange(all.FindLastIndex(member => member is VisitMethod) + 1, runs.methods);
        return shortened;
    }

    private static bool HasLocals(Statement statement)
    {
        var found = false;
        statement.ForEachLocal(_ => found = true);
        return found;
    }

    /// <summary>Such as <c>Left_Scope</c>.</summary>
    private static string NameOf(Production production, Statement definition)
    {
        var target = ((Definition)definition).Target;
        return production.ChildOf(target) is { } child ? $"{child.Name}_{target.Slot.Identifier}" : target.Slot.Identifier;
    }

    /// <summary>The rule that each statement is, or null for one that can't leave its method. Notes the neighbours of each.</summary>
    private List<SharedRule?> RulesIn(VisitMethod visit)
    {
        var rules = visit.Body!.Select(RuleOf).ToList();
        for (var i = 0; i < rules.Count; i++)
        {
            rules[i]?.Meet(rules.ElementAtOrDefault(i - 1), rules.ElementAtOrDefault(i + 1));
        }

        return rules;
    }

    private SharedRule? RuleOf(Statement statement)
    {
        if (statement is not Definition || HasLocals(statement))
        {
            return null;
        }

        var code = statement.Code;
        return rulesByCode.TryGetValue(code, out var known) ? known : rulesByCode[code] = new();
    }

    private VisitMethod Shorten(VisitMethod visit, List<SharedRule?> rules)
    {
        List<Statement> body = [];
        for (var i = 0; i < rules.Count; i++)
        {
            if (rules[i] is { Count: > 1, RunLength: >= ShortestRun and var length } first)
            {
                first.Method ??= Declare(visit.Production, [.. visit.Body!.Skip(i).Take(length)]);
                body.Add(new Line($"{first.Method}();"));
                i += length - 1;
            }
            else
            {
                body.Add(visit.Body![i]);
            }
        }

        return visit with { Body = body };
    }

    private string Declare(Production production, List<Statement> run)
    {
        var name = names.Fresh($"__Define_{NameOf(production, run[0])}_to_{NameOf(production, run[^1])}");
        methods.Add(Line.Block($"private void {name}()", run));
        return name;
    }

    /// <summary>One statement, wherever it occurs.</summary>
    private sealed class SharedRule
    {
        private SharedRule? alwaysBefore;
        private SharedRule? alwaysAfter;

        public int Count { get; private set; }

        /// <summary>The method for the run that it starts.</summary>
        public string? Method { get; set; }

        public int RunLength
        {
            get
            {
                var length = 1;
                for (var rule = this; rule.alwaysAfter?.alwaysBefore == rule; rule = rule.alwaysAfter)
                {
                    length++;
                }

                return length;
            }
        }

        public void Meet(SharedRule? before, SharedRule? after)
        {
            alwaysBefore = Count == 0 || alwaysBefore == before ? before : null;
            alwaysAfter = Count == 0 || alwaysAfter == after ? after : null;
            Count++;
        }
    }
}
