using MiniLanguage;
using Parlot.Fluent;
using static Parlot.Fluent.Parsers;
using Identifier = MiniLanguage.Identifier;

namespace Benchmarks.Parsing;

internal sealed class BlockParsing : Contest
{
    private const string Letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

    private static readonly string[] Names = ["i", "n", "sum", "total", "index", "count", "left", "right", "temp", "result2"];
    private static readonly Parser<MiniLanguage.Program> Combinators = Combine();

    public override object ByHand() => new BlocksByHand(Text).Parse();

    public override object Generated() => MiniLanguage.Program.Parse(Text);

    public override object Parlot() => Combinators.Parse(Text)!;

    protected override string Write(Random random)
    {
        var commands = Enumerable.Range(0, Size).Select(i => $"  {(i % 10 == 0 ? $"step{i}: " : "")}{Command(i)}");
        return $"BEGIN\n  INTEGER {string.Join(", ", Names)};\n{string.Join(";\n", commands)}\nEND.\n";

        string Command(int i) => random.Next(8) switch
        {
            0 => $"IF {Formula(1)} THEN {Assignment()} ELSE GOTO step{i / 10 * 10}",
            1 => $"BEGIN\n    INTEGER temp;\n    {Assignment()};\n    {Assignment()}\n  END",
            _ => Assignment(),
        };

        string Assignment() => $"{Names[random.Next(Names.Length)]} := {Formula(2)}";

        string Formula(int depth) => random.Next(depth == 0 ? 3 : 7) switch
        {
            0 => $"{random.Next(1000)}",
            1 or 2 => Names[random.Next(Names.Length)],
            3 or 4 => $"{Formula(depth - 1)} + {Formula(depth - 1)}",
            5 => $"{Formula(depth - 1)} * {Formula(depth - 1)}",
            _ => $"({Formula(depth - 1)})",
        };
    }

    protected override string Show(object tree) =>
        tree is MiniLanguage.Program { Errors.Count: 0 } program ? string.Join(' ', [.. program.Variables, .. program.Code.Cast<object>()]) : throw new FormatException();

    /// <summary>To keep it fast, this parser knows no comments, and only ASCII names.</summary>
    private static Parser<MiniLanguage.Program> Combine()
    {
        var (expression, command, block) = (Deferred<Expression>(), Deferred<Command>(), Deferred<Block>());
        var name = Terms.Identifier(Letters, Letters + "0123456789_").Then(static (context, text) =>
        {
            var after = context.Scanner.Cursor.Position;
            return (Text: text.ToString()!, Span: new SourceSpan(after.Offset - text.Length, text.Length, after.Line, after.Column - text.Length));
        });
        var factor = OneOf(
            name.Then<Factor>(static n => new VariableFactor(new Variable(n.Text) { Span = n.Span })),
            Terms.Number<ushort>(NumberOptions.None).Then<Factor>(static value => new NumberFactor(new Number(value))),
            Between(Terms.Char('('), expression, Terms.Char(')')).Then<Factor>(static inner => new Parenthesized(inner)));
        var term = Folded<Factor, Term>(factor, '*', static only => new OneFactor(only), static (left, right) => new Product(left, right));
        expression.Parser = Folded<Term, Expression>(term, '+', static only => new OneTerm(only), static (left, right) => new Sum(left, right));

        command.Parser = OneOf(
            block.Then<Command>(static inner => new BlockCommand(inner)),
            Keyword("IF").SkipAnd(expression).AndSkip(Keyword("THEN")).And(command).AndSkip(Keyword("ELSE")).And(command).Then<Command>(static p => new If(p.Item1, p.Item2, p.Item3)),
            Keyword("GOTO").SkipAnd(name).Then<Command>(static n => new Goto(new LabelUse(n.Text) { Span = n.Span })),
            name.AndSkip(Terms.Text(":=")).And(expression).Then<Command>(static p => new Assignment(new Variable(p.Item1.Text) { Span = p.Item1.Span }, p.Item2)),
            name.AndSkip(Terms.Char(':')).And(command).Then<Command>(static p => new Labeled(new LabelDefinition(p.Item1.Text) { Span = p.Item1.Span }, p.Item2)))
            .Else(new EmptyCommand());
        var commands = Folded<Command, Commands>(command, ';', static only => new OneCommand(only), static (earlier, last) => new MoreCommands(earlier, last));

        var identifiers = Folded<Identifier, Identifiers>(
            name.Then(static n => new Identifier(n.Text) { Span = n.Span }), ',', static only => new OneIdentifier(only), static (earlier, last) => new MoreIdentifiers(earlier, last));
        var declarations = ZeroOrMany(Between(Keyword("INTEGER"), identifiers, Terms.Char(';')))
            .Then(static all => all.Aggregate((Declarations)new NoDeclarations(), static (earlier, last) => new MoreDeclarations(earlier, new Declaration(last))));
        block.Parser = Keyword("BEGIN").SkipAnd(declarations).And(commands).AndSkip(Keyword("END")).Then(static p => new Block(p.Item1, p.Item2));
        return block.AndSkip(Terms.Char('.')).AndSkip(Literals.WhiteSpace(includeNewLines: true)).Then(static whole => new MiniLanguage.Program(whole)).Eof().AtItsFastest();

        static Parser<string> Keyword(string word) => Terms.Keyword(word, caseInsensitive: true);
    }

    private static Parser<TAll> Folded<TItem, TAll>(Parser<TItem> item, char separator, Func<TItem, TAll> first, Func<TAll, TItem, TAll> next) =>
        item.And(ZeroOrMany(Terms.Char(separator).SkipAnd(item))).Then(parts =>
        {
            var all = first(parts.Item1);
            for (var i = 0; i < parts.Item2.Count; i++)
            {
                all = next(all, parts.Item2[i]);
            }

            return all;
        });
}
