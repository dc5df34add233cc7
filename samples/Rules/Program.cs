using System.Globalization;
using RuleEngine;

// Usage: Rules [condition], as text or as JSON. It prints the condition's JSON, and how many of a million orders meet it.
const int Count = 1_000_000;
var source = args.Length > 0 ? string.Join(' ', args) : "price * quantity > 500 and (express or country in ['DE', 'FR'])";
if (!Filter.TryCreate(source, Orders.Schema, out var filter, out var errors))
{
    foreach (var error in errors)
    {
        Console.Error.WriteLine(error);
    }

    return 1;
}

var accepted = Orders.Make(Count).AsParallel().Count(filter.Accepts);
Console.WriteLine(filter.ToJson());
Console.WriteLine(string.Create(CultureInfo.InvariantCulture, $"{accepted:N0} of {Count:N0} orders meet it."));
return 0;
