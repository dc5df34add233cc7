using System.Globalization;

namespace AttributeGrammars.Tests.Harness;

public static class TestScale
{
    /// <summary>How many times their usual number of cases the random tests run.</summary>
    public static int Factor => int.Parse(Environment.GetEnvironmentVariable("ATG_TEST_SCALE") ?? "1", CultureInfo.InvariantCulture);
}
