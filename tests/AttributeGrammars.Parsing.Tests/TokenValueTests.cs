namespace AttributeGrammars.Parsing.Tests;

public sealed class TokenValueTests
{
    [Theory]
    [InlineData("Half", "65504 -65504 0.1 Infinity", "65520 -1e9")]
    [InlineData("Half?", "1", "70000")]
    [InlineData("System.Runtime.InteropServices.NFloat", "1e30 -Infinity", "1e999")]
    [InlineData("System.Numerics.Complex", "<1;2>", "<1;1e999>")]
    [InlineData("decimal", "1e-28 1.500000000000000000000000000000000 0e-99 79228162514264337593543950335 -12.5e3 0.1234567890123456789012345678",
        "79228162514264337593543950336 1e29 1e-29 0.00000000000000000000000000001 1.00000000000000000000000000001 7922816251426433759354395033.55")]
    [InlineData("Int128", "-170141183460469231731687303715884105728", "170141183460469231731687303715884105728 1.5")]
    [InlineData("UInt128", "340282366920938463463374607431768211455", "340282366920938463463374607431768211456 -1")]
    [InlineData("nint", "-5", "9223372036854775808")]
    [InlineData("nuint", "5", "18446744073709551616 -1")]
    [InlineData("System.Numerics.BigInteger", "340282366920938463463374607431768211456", "1.5")]
    public void A_number_that_does_not_fit_is_a_syntax_error(string type, string fitting, string others) => Assert.Equal(fitting, Compiled.From($$"""
        Console.WriteLine(string.Join(' ', args.Where(text => Top.TryParse(text, out _, out _))));
        [Production("N")] public sealed partial record Top([Token(@"\S+")] {{type}} N);
        """).Run($"{fitting} {others}".Split(' ')));

    [Theory]
    [InlineData("[|]", "|", "True")]
    [InlineData(@"\|\|", "||", "True")]
    [InlineData("var|VAR", "VAR", "True")]
    [InlineData("(?#on|off)on", "on", "True")]
    [InlineData("(?x) false # no", "false", "False")]
    [InlineData("(?-i)FALSE", "FALSE", "False")]
    [InlineData("[a-z]+", "false", "False")]
    [InlineData("yes|no", "no", "'no' is not a valid value. It must be true or false.")]
    public void What_a_pattern_matches_tells_a_flag_from_a_truth_value(string pattern, string text, string expected) => Assert.Equal(expected, Compiled.From($$"""
        Console.WriteLine(Top.TryParse(args[0], out var top, out var errors) ? top.B : errors[0].Message);
        [Production("[B]")] public sealed partial record Top([Token(@"{{pattern}}")] bool B = false);
        """).Run(text));
}
