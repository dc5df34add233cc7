using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Syntax;
using AttributeGrammars.Core.Syntax.Notation;
using AttributeGrammars.Generator.Code.Printing;
using AttributeGrammars.Generator.CSharp;

namespace AttributeGrammars.Generator.Emitting.Parsers;

/// <summary>The methods of a parser that turn tokens into values. Those that can fail are numbered from 1.</summary>
internal sealed class Converters
{
    private readonly Dictionary<(Conversion, string, string?), int> numbers = [];
    private readonly List<(SyntaxType Owner, Member Parameter)> uses = [];
    private readonly bool mayBeInserted;

    public Converters(ParserPlan plan)
    {
        mayBeInserted = plan.Grammar.Source.Recover;
        foreach (var (type, elements) in plan.Grammar.Productions)
        {
            foreach (var parameter in Element.ParametersIn(elements))
            {
                if (parameter.Token is { Conversion: not (Conversion.String or Conversion.Flag) } token && NumberOf(token) == 0)
                {
                    uses.Add((type, parameter));
                    numbers[Key(token)] = uses.Count;
                }
            }
        }
    }

    public int NumberOf(TokenSyntax? token) => token is not null && numbers.TryGetValue(Key(token), out var number) ? number : 0;

    /// <summary>The value of the token in a cell. One that a repair inserted has no text.</summary>
    public string Value(TokenSyntax token, string cell)
    {
        var value = token.Conversion switch
        {
            Conversion.String => $"TextOf({cell}.Start, {cell}.End)",
            Conversion.Flag => "true",
            _ => $"Convert{NumberOf(token)}({cell}.Start, {cell}.End)",
        };
        var empty = token.Conversion == Conversion.String || token.Type == "string" ? "\"\"" : $"default({token.Type})!";
        return mayBeInserted ? $"({cell}.Start == {cell}.End ? {empty} : {value})" : value;
    }

    public void Write(CodeWriter code)
    {
        if (uses.Count == 0)
        {
            return;
        }

        code.Gap();
        using (code.Block("protected override void CallConverter(int converter, int start, int end)"))
        using (code.Block("switch (converter)"))
        {
            for (var number = 1; number <= uses.Count; number++)
            {
                code.Line($"case {number}: Convert{number}(start, end); break;");
            }
        }

        uses.ForEach(use => Write(code, use.Owner, use.Parameter, use.Parameter.Token!));
    }

    private static (Conversion, string, string?) Key(TokenSyntax token) => (token.Conversion, token.Type, token.Convert);

    private void Write(CodeWriter code, SyntaxType owner, Member parameter, TokenSyntax token)
    {
        const string Values = Runtime.Services + "TokenValues";
        const string Culture = "(global::System.IFormatProvider)global::System.Globalization.CultureInfo.InvariantCulture";
        var header = $"protected {token.Type} Convert{NumberOf(token)}(int start, int end)";
        var foreign = token.Conversion switch
        {
            Conversion.Hook or Conversion.SpanHook => $"{owner.Id}.{SyntaxEmitter.ConvertHook(parameter.Name)}(Text, start, end)",
            Conversion.Parse => $"{token.Type}.Parse(Text.Substring(start, end - start))",
            Conversion.ParseWithCulture or Conversion.ParseFinite =>
                $"{token.Type}.Parse(Text.Substring(start, end - start), {Culture})",
            _ => null,
        };
        code.Gap();
        if (foreign is null)
        {
            var value = token.Conversion switch
            {
                Conversion.Integer => $"({token.Type}){Values}.ToInteger(Text, start, end, {token.Type}.MinValue, {token.Type}.MaxValue)",
                Conversion.Enum => $"{Values}.ToEnum<{token.Type}>(Text, start, end)",
                _ => $"{Values}.To{token.Conversion}(Text, start, end)",
            };
            code.Line($"{header} => {value};");
            return;
        }

        using var method = code.Block(header);
        using (code.Block("try"))
        {
            code.Line(token.Conversion == Conversion.ParseFinite
                ? $"return {Values}.NotOverflowed({foreign}, {token.Type}.IsInfinity, Text, start, end);"
                : $"return {foreign};");
        }

        using (code.Block($"catch (global::System.Exception exception) when ({Values}.IsRejection(exception))"))
        {
            code.Line($"throw new {Runtime.Services}TokenValueException(start, exception.Message);");
        }
    }
}
