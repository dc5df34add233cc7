// What the generator and the analyzer cost a build and an editor.
//   dotnet run -c Release                    a grammar of 170 productions
//   dotnet run -c Release -- --scale         the same beside one ten times its size
//   dotnet run -c Release -- FOLDER          the C# files in a folder
//   dotnet run -c Release -- --write FOLDER  only writes the grammar's files
// RUNS sets how many runs a figure is the median of. Half as many, rounded up, come first as a warm-up.
using System.Globalization;
using System.Text.RegularExpressions;
using AttributeGrammars.Benchmarks.Build;

var runs = int.Parse(Environment.GetEnvironmentVariable("RUNS") ?? "5", CultureInfo.InvariantCulture);
const string Unrelated = "namespace Other; public class Unrelated { public int Method() => 41; }";

var grammar = args is [var folder] && Directory.Exists(folder) ? [.. Directory.GetFiles(folder, "*.cs").Order(StringComparer.Ordinal).Select(File.ReadAllText)] : new LargeGrammar(1).Files;
if (args is ["--write", var target])
{
    Directory.CreateDirectory(target);
    grammar.Index().ToList().ForEach(file => File.WriteAllText(Path.Combine(target, $"File{file.Index}.cs"), file.Item));
    return;
}

Console.WriteLine($"{grammar.Sum(file => Regex.Count(file, @"\[Production"))} productions, {grammar.Sum(file => Regex.Count(file, @"r\.Define"))} rules, {grammar.Sum(file => file.Length):N0} characters");
Dictionary<string, List<Cost>> costs = [];
if (args is ["--scale"])
{
    var tenfold = new LargeGrammar(10).Files;
    Repeat(() =>
    {
        foreach (var (name, files) in new[] { ("small", grammar), ("tenfold", tenfold) })
        {
            var alone = Plain(files);
            Measure($"{name}: compiler alone", () => new Session(alone).Emit());
            Build(name, files);
        }
    });
    Show("small: compiler alone", "tenfold: compiler alone");
    Show("small: generator and analyzer", "tenfold: generator and analyzer");
    Show("small: build", "tenfold: build");
    return;
}

var plain = Plain(grammar);

// Without the markers and rules there is no grammar.
List<string> ordinary = [.. plain.Select(file => Regex.Replace(file, @"\[\w+\]", "").Replace("(Rules r)", "(Rules r, int other)", StringComparison.Ordinal))];
Repeat(() =>
{
    Measure("compiler alone", () => new Session(plain).Emit());
    var session = Build("grammar", [.. grammar, Unrelated]);
    var size = session.Outputs.Sum(output => output.Length);
    var (inRule, elsewhere) = (Edit("edit inside a rule", session, " + 1);", " + 2);"), Edit("edit to another file", session, "=> 41", "=> 42"));
    Edit("edit that adds a read", session, " + 2);", " + I0);");
    Build("no grammar", ordinary);
    if (costs["compiler alone"].Count == 1)
    {
        Console.WriteLine($"{size:N0} characters generated; outputs changed by an edit inside a rule: {inRule}, to another file: {elsewhere}");
    }
});
Show("compiler alone", "grammar: build", "grammar: generator", "grammar: analyzer", "grammar: compiler");
Show("grammar: generator and analyzer", "edit inside a rule", "edit to another file", "edit that adds a read");
Show("no grammar: compiler", "no grammar: generator", "no grammar: analyzer");

// Without the generator an attribute needs a body from the compiler.
static List<string> Plain(IEnumerable<string> files) => [.. files.Select(file => Regex.Replace(file, @"(\] public) partial", "$1"))];

void Repeat(Action run)
{
    var warmUps = (runs + 1) / 2;
    for (var i = 0; i < warmUps + runs; i++)
    {
        run();
    }

    costs.Values.ToList().ForEach(each => each.RemoveRange(0, warmUps));
}

Cost Measure(string name, Action action) => Note(name, Cost.Of(action));

Cost Note(string name, Cost cost)
{
    costs.TryAdd(name, []);
    costs[name].Add(cost);
    return cost;
}

Session Build(string name, IReadOnlyList<string> files)
{
    Session session = null!;
    var parsing = Cost.Of(() => session = new(files));
    var generating = Measure($"{name}: generator", session.Generate);
    var compiling = Note($"{name}: compiler", parsing + Cost.Of(session.Emit));
    var ours = Note($"{name}: generator and analyzer", generating + Measure($"{name}: analyzer", () => session.Analyze()));
    Note($"{name}: build", ours + compiling);
    return session;
}

int Edit(string name, Session session, string old, string replacement)
{
    var (before, file) = (session.Outputs, session.Edit(old, replacement));
    Measure(name, () =>
    {
        session.Generate();
        session.Analyze(file);
    });
    return session.Outputs.Except(before).Count();
}

void Show(params string[] names)
{
    Console.WriteLine();
    Array.ForEach(names, name => Console.WriteLine($"{name,-34}{Cost.Median(costs[name]).Against(Cost.Median(costs[names[0]]))}"));
}
