using System.Collections.Immutable;
using System.Globalization;
using Calculator;

// Evaluates the arguments as one expression or, if there are none, each line of standard input.
var constants = ImmutableDictionary<string, double>.Empty.Add("pi", Math.PI).Add("e", Math.E);
var status = 0;
foreach (var line in args.Length > 0 ? [string.Join(' ', args)] : Lines())
{
    try
    {
        // Translate runs the rules while it parses, and builds no tree.
        Console.WriteLine(Expression.Translate(line, constants).Value.ToString(CultureInfo.InvariantCulture));
    }
    catch (Exception exception) when (exception is SyntaxException or KeyNotFoundException)
    {
        Console.Error.WriteLine(exception.Message);
        status = 1;
    }
}

return status;

static IEnumerable<string> Lines()
{
    while (Console.ReadLine() is { } line)
    {
        if (!string.IsNullOrWhiteSpace(line))
        {
            yield return line;
        }
    }
}
