using System.Text.Json;
using Parlot.Fluent;
using static Parlot.Fluent.Parsers;

namespace Benchmarks.Parsing;

internal sealed class JsonParsing : Contest
{
    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true };
    private static readonly Parser<Json> Combinators = Combine();

    public override (string Name, Func<object> Parse)[] Parsers => [.. base.Parsers, (nameof(GeneratedLL1), GeneratedLL1)];

    public object GeneratedLL1() => JsonTopDown.Parse(Text).Value;

    public override object ByHand() => new JsonByHand(Text).Parse();

    public override object Generated() => Json.Parse(Text);

    public override object Parlot() => Combinators.Parse(Text)!;

    protected override string Write(Random random)
    {
        var records = Enumerable.Range(0, Size).Select(id => new
        {
            id,
            name = Words(2),
            active = random.Next(2) == 0,
            note = random.Next(8) == 0 ? Words(3) + "\n" : random.Next(2) == 0 ? Words(8) : null,
            place = new { x = random.Next(100_000) / 100.0, y = random.Next(100_000) / -100.0 },
            tags = Enumerable.Range(0, random.Next(4)).Select(_ => Words(1)),
        });
        return JsonSerializer.Serialize(records, Indented);

        string Words(int count) => string.Join(' ', Enumerable.Range(0, count).Select(_ => random.GetString("aeiourstlnm", 2 + random.Next(8))));
    }

    protected override string Show(object tree) => tree switch
    {
        JsonObject json => $"{{{string.Join(',', json.Members.Select(member => $"{member.Name}:{Show(member.Value)}"))}}}",
        JsonArray json => $"[{string.Join(',', json.Items.Select(Show))}]",
        _ => tree.ToString()!,
    };

    private static Parser<Json> Combine()
    {
        var value = Deferred<Json>();
        var (comma, text) = (Terms.Char(','), Terms.String(StringLiteralQuotes.Double));
        var member = text.AndSkip(Terms.Char(':')).And(value).Then(static parts => new JsonMember(parts.Item1.ToString()!, parts.Item2));
        value.Parser = OneOf(
            text.Then<Json>(static span => new JsonString(span.ToString()!)),
            Between(Terms.Char('{'), Separated(comma, member).Else([]), Terms.Char('}')).Then<Json>(static members => new JsonObject(members)),
            Between(Terms.Char('['), Separated(comma, value).Else([]), Terms.Char(']')).Then<Json>(static items => new JsonArray(items)),
            Terms.Number<double>(NumberOptions.Float).Then<Json>(static number => new JsonNumber(number)),
            Terms.Text("true").Then<Json>(static _ => new JsonBoolean(true)),
            Terms.Text("false").Then<Json>(static _ => new JsonBoolean(false)),
            Terms.Text("null").Then<Json>(static _ => new JsonNull()));
        return value.Eof().AtItsFastest();
    }
}
