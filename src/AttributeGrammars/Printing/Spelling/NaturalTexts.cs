using System.Globalization;

namespace AttributeGrammars.Printing;

/// <summary>The texts that a value may have been read from, if no method of the user's says. They don't depend on the culture.</summary>
internal static class NaturalTexts
{
    private static readonly string[] TimeFormats = ["yyyy-MM-dd", "HH:mm", "HH:mm:ss", "s", "yyyy-MM-ddTHH:mm:ss.FFFFFFFK", "O"];

    public static string Usual(object value) => value switch
    {
        bool truth => truth ? "true" : "false",
        double or float => ((IFormattable)value).ToString("R", CultureInfo.InvariantCulture),
        IFormattable formattable => formattable.ToString(null, CultureInfo.InvariantCulture),
        _ => value.ToString() ?? "",
    };

    /// <summary>The usual text first. Not all need have the same value.</summary>
    public static IEnumerable<string> Of(object value)
    {
        var usual = Usual(value);
        yield return usual;
        foreach (var other in IsTime(value) ? Times((IFormattable)value) : NumberTexts.Like(usual))
        {
            yield return other;
        }
    }

    // The library's oldest target has no DateOnly or TimeOnly.
    private static bool IsTime(object value) =>
        value is DateTime or DateTimeOffset || value.GetType().FullName is "System.DateOnly" or "System.TimeOnly";

    private static List<string> Times(IFormattable time)
    {
        List<string> texts = [];
        foreach (var format in TimeFormats)
        {
            try
            {
                texts.Add(time.ToString(format, CultureInfo.InvariantCulture));
            }
            catch (FormatException)
            {
                // A date has no hours, and a time of day no year.
            }
        }

        return texts;
    }
}
