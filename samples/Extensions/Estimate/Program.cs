using System.Globalization;
using Costs;
using Estimate;

// Evaluates the arguments as one formula, and says what that cost.
if (!Input.TryParse(args.Length > 0 ? string.Join(' ', args) : "let x = 5 in square(x - 2) + 1 end", out var input, out var errors))
{
    Console.Error.WriteLine(string.Join('\n', errors));
    return 1;
}

if (input.Errors.Count > 0)
{
    Console.Error.WriteLine(string.Join('\n', input.Errors));
    return 1;
}

var (body, names) = (input.Body, input.Bindings().DefaultIfEmpty().Max());
Console.WriteLine(string.Create(CultureInfo.InvariantCulture, $"value {body.Value}, cost {body.Cost()}, names at once {names}"));
return 0;
