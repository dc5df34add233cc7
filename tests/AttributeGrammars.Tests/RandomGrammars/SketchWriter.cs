namespace AttributeGrammars.Tests.RandomGrammars;

/// <summary>Writes a sketch as a user would write it in C#.</summary>
internal sealed class SketchWriter(Sketch sketch, Options options)
{
    /// <summary>What the rules of all sketches call.</summary>
    public const string Probe = """
        public static class Probe
        {
            private static readonly List<long> runs = [];
            private static readonly List<long> effects = [];
            private static List<object> nodes = [];
            private static int runsToFailure = -1;

            public static long Hash(IEnumerable<long> items) => items.Aggregate(17L, (hash, item) => ((hash * (hash + 1_000_003)) + item + 2) % 999_999_937);

            public static long Quiet(params long[] inputs) => Hash(inputs);

            public static long Counted(params long[] inputs)
            {
                if (runsToFailure >= 0 && runsToFailure-- == 0) throw new OperationCanceledException();
                Thread.SpinWait(100); // Gives other threads time to take work.
                lock (runs) runs.Add(Hash(inputs));
                return Hash(inputs);
            }

            public static void Effect(params long[] inputs) => effects.Add(Hash(inputs));

            public static long[] Two(long item) => [item, item + 1];

            public static T? None<T>(long id) where T : class => null;

            public static long? Mostly(long item) => item % 3 != 0 ? item : null;

            public static List<T> Several<T>(int count, long id, Func<long, T> make) => [.. Enumerable.Repeat(id, count).Select(make)];

            public static void FailAfter(int runs) => runsToFailure = runs;

            public static void Register(List<object> all) => nodes = all;

            public static T? Choose<T>(long hash) => nodes.OfType<T>().ElementAtOrDefault((int)(hash % (nodes.OfType<T>().Count() + 1)));

            public static long[][] Take()
            {
                long[][] taken = [[.. runs], [.. effects]];
                runs.Clear();
                effects.Clear();
                return taken;
            }
        }
        """;

    private readonly List<string> helpers = [];
    private int names;

    public string Write() => Write(sketch.Types.Select(type => Declare(type, type.Name) + Heir(type)));

    public string WriteHost(Split split) => Write(sketch.Types.Except(split.Moved).Select(type => Declare(type, type.Name)));

    public string WriteExtension(Split split) => Write(
    [
        .. split.Moved.Select(type => Declare(type, type.Name)),
        .. split.Repeated.Select(type => Declare(type, $"{type}Heir")),
        .. sketch.Types.Select(Heir),
    ]);

    /// <summary>The statements of a type's rules method, and the helpers that they call.</summary>
    public (List<string> Rules, List<string> Helpers) RulesOf(TypeSketch type)
    {
        helpers.Clear();
        return ([.. type.Rules.Select(rule => $"{Rule(type, rule)};")], [.. helpers]);
    }

    /// <summary>A type with its children, and nothing else.</summary>
    public string Bare(TypeSketch type) => $"{Header(type, type.Name, "")}\n{{\n{string.Concat(Properties(type))}\n}}\n";

    private string Write(IEnumerable<string> types) => $"namespace {sketch.Name};\n{string.Concat(types)}";

    private string Declare(TypeSketch type, string name)
    {
        var (rules, called) = RulesOf(type);
        string[] members =
        [
            .. Properties(type),
            .. type.OwnAttributes.Select(attribute => Declaration(type, attribute)),
            .. type.OwnChildren.Where(child => child.IsComputed).Select(child => $"[Synthesized({SettingsOf(child)})] public partial {TypeOf(child)} {child.Name} {{ get; }}"),
            .. rules.Count == 0 ? [] : (string[])["void Semantics(Rules r)", "{", .. rules.Select(rule => $"    {rule}"), "}"],
            .. called,
        ];
        var grammar = type == sketch.Start ? $", Grammar({options.Mix.Arguments()})" : "";
        return $"\n{Header(type, name, grammar)}\n{{\n{string.Concat(members.Select(member => $"    {member}\n"))}}}\n";
    }

    private static IEnumerable<(string Type, string Name)> Parameters(TypeSketch type) =>
        type.Children.Where(child => !child.IsComputed).Select(child => (TypeOf(child), child.Name)).Prepend(("long", "Id"));

    private IEnumerable<string> Properties(TypeSketch type) => sketch.UsesRecords ? [] :
        Parameters(type).Except(type.Base is null ? [] : Parameters(type.Base)).Select(own => $"public {own.Type} {own.Name} {{ get; {(options.Incremental && own.Name == "Id" ? "set; " : "")}}} = {own.Name.ToLowerInvariant()};");

    private static string TypeOf(ChildSketch child) => child.Arity switch
    {
        Arity.One => child.Type.Name,
        Arity.Optional => $"{child.Type}?",
        Arity.Array => $"{child.Type}[]",
        Arity.ReadOnlyList => $"IReadOnlyList<{child.Type}>",
        _ => $"{child.Arity}<{child.Type}>",
    };

    private static string SettingsOf(ChildSketch computed) =>
        computed.IsForward ? "Forward = true" : computed.Contributes ? "HigherOrder = true, Contributes = true" : "HigherOrder = true";

    private static string Building(ChildSketch computed, string id) =>
        computed.Arity > Arity.Optional ? $"[.. Probe.Several<{computed.Type}>({computed.Built.Length}, {id}, id => {Leaf(computed, "id")})]"
        : Leaf(computed, id);

    private static string Leaf(ChildSketch computed, string id) =>
        computed.Built is [var leaf, ..] ? $"new {leaf}({id})" : $"Probe.None<{computed.Type}>({id}){(computed.Arity == Arity.Optional ? "" : "!")}";

    private static string Declaration(TypeSketch type, string attribute)
    {
        var kind = Sketch.IsCollected(attribute) ? "Collected" : Sketch.IsInherited(attribute) ? "Inherited" : "Synthesized";
        string?[] settings =
        [
            attribute is Sketch.Copied or Sketch.Lifted ? "Copy = true" : null,
            attribute is Sketch.ChainIn ? $"Chain = nameof({Sketch.ChainOut})" : null,
            type.Keeps(attribute) ? null : "Keep = false",
            type.ModeOf(attribute) == ComputeMode.Default ? null : $"Compute = ComputeMode.{type.ModeOf(attribute)}",
        ];
        var marker = $"{kind}({string.Join(", ", settings.OfType<string>())})";
        return $"[{marker}] public partial {(Sketch.IsCollected(attribute) ? "IReadOnlyList<long>" : "long")} {attribute} {{ get; }}";
    }

    private static string Number(string owner, string attribute) => attribute == Sketch.Collected ? $"Probe.Hash({owner}{attribute})" : owner + attribute;

    private string Heir(TypeSketch type)
    {
        var (keyword, prefix) = sketch.UsesRecords ? ("record", "") : ("class", "own");
        var parameters = string.Join(", ", Parameters(type).Select(parameter => $"{parameter.Type} {prefix}{parameter.Name}"));
        var arguments = string.Join(", ", Parameters(type).Select(parameter => prefix + parameter.Name));
        return type.IsProduction && options.Derives ? $"\n[Production]\npublic sealed partial {keyword} {type}Heir({parameters}) : {type}({arguments});\n" : "";
    }

    private string Header(TypeSketch type, string name, string grammar)
    {
        var marker = type.IsProduction ? "Production" : $"Nonterminal{grammar}";
        var parameters = string.Join(", ", Parameters(type).Select(parameter => $"{parameter.Type} {Cased(parameter.Name)}"));
        var parent = type.Base is null ? "" : $" : {type.Base}({string.Join(", ", Parameters(type.Base).Select(parameter => Cased(parameter.Name)))})";
        return $"[{marker}]\npublic {(!type.IsProduction ? "abstract " : options.Derives ? "" : "sealed ")}partial {(sketch.UsesRecords ? "record" : "class")} {name}({parameters}){parent}";

        string Cased(string name) => sketch.UsesRecords ? name : name.ToLowerInvariant();
    }

    private string Rule(TypeSketch type, RuleSketch rule)
    {
        var (each, collection) = ($"{rule.Child?.Name}, e => e.{rule.Attribute}", $"({rule.Collector} c) => c.{rule.Attribute}");
        return rule.Form switch
        {
            Form.Define when type.Children.FirstOrDefault(child => child.Name == rule.Attribute) is { } computed =>
                $"r.Define({computed.Name}, () => {Building(computed, First("Counted"))})",
            Form.Define when rule.Child is null && type.ModeOf(rule.Attribute) == ComputeMode.OnEveryRead =>
                $"r.Define({rule.Attribute}, () => {First("Quiet")})",
            Form.Define => $"r.Define({rule.Child?.Name}{(rule.Child is null ? "" : rule.Child.Arity == Arity.One ? "." : "?.")}{rule.Attribute}, () => {First("Counted")})",
            Form.Each => $"r.DefineEach({each}, () => {First("Quiet")})",
            Form.Indexed => $"r.DefineEach({each}, i => {First("Counted", "i")})",
            Form.Chain => $"r.Chain({each}, first: () => {First("Quiet")}, next: {Step()})",
            Form.ChainBack => $"r.ChainBack({each}, last: () => {First("Quiet")}, previous: {Step()})",
            Form.Contribute => $"r.Contribute({collection}, () => {First("Quiet")}, when: () => {Second("Quiet")} % 3 != 0{To()})",
            Form.ContributeAll => $"r.ContributeAll({collection}, () => Probe.Two({First("Quiet")}){To()})",
            Form.ContributeIfNotNull => $"r.ContributeIfNotNull({collection}, () => Probe.Mostly({First("Quiet")}){To()})",
            _ => $"r.Do(() => {First("Effect")})",
        };

        string First(string method, string index = "0") => Call(method, rule.Number, index, rule.Reads);

        string Second(string method, string index = "0") => Call(method, rule.Number + 1, index, rule.SecondReads);

        string Step() => rule.TakesIndex ? $"(neighbour, i) => {Second("Counted", "i")}" : $"neighbour => {Second("Counted")}";

        string To() => rule.IsAddressed ? $", to: () => Probe.Choose<{rule.Collector}>({Second("Quiet", "1")})" : "";
    }

    private string Call(string method, int number, string index, List<ReadSketch> reads) =>
        $"Probe.{method}({number}, Id, {string.Join(", ", reads.Select(Read).Prepend(index))})";

    private string Read(ReadSketch read)
    {
        var (name, child) = ($"n{++names}", read.Child?.Name);
        var value = read switch
        {
            { Manner: Manner.OfNeighbour } => Number("neighbour.", read.Attribute),
            { Above: not null } => $"base.{read.Attribute}",
            { Child: null } => Number("", read.Attribute),
            { Narrowed: not null } => $"{child} is {read.Narrowed} {name} ? {Number($"{name}.", read.Attribute)} : -1",
            { Child.Arity: Arity.One } => Number($"{child}.", read.Attribute),
            { Child.Arity: Arity.Optional, Attribute: Sketch.Collected } => $"{child} is {{ }} {name} ? {Number($"{name}.", read.Attribute)} : -1",
            { Child.Arity: Arity.Optional } => $"{child}?.{read.Attribute} ?? -1",
            _ => $"Probe.Hash({child}.Select({name} => {Number($"{name}.", read.Attribute)}))",
        };
        if (read.Manner != Manner.InHelper)
        {
            return value;
        }

        helpers.Add($"private long Helper{names}() => {value};");
        return $"Helper{names}()";
    }
}
