using System.Globalization;
using Binary;

foreach (var text in args.DefaultIfEmpty("101.011"))
{
    if (!Number.TryParse(text, out var number, out var errors))
    {
        Console.Error.WriteLine($"{text}: column {errors[0].Column}: {errors[0].Message}");
        return 1;
    }

    Console.WriteLine($"{text} is {number.Value.ToString(CultureInfo.InvariantCulture)}");
}

return 0;
