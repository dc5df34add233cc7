using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Support;
using AttributeGrammars.Core.Syntax;
using AttributeGrammars.Core.Syntax.Notation;
using AttributeGrammars.Core.Syntax.Scanning;
using AttributeGrammars.Generator.Code.Printing;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Emitting.Parsers;
using static System.FormattableString;

namespace AttributeGrammars.Generator.Emitting.Printers;

/// <summary>Writes the class in a start symbol that describes its syntax to the printer.</summary>
internal sealed class PrintGrammarEmitter(CodeWriter code, Hierarchy hierarchy, ParserPlan plan)
{
    public const string Holder = "__Printing";

    private readonly Lexicon lexicon = plan.Lexicon!;
    private readonly Converters converters = new(plan);
    private readonly Dictionary<string, int> symbols =
        plan.Grammar.Symbols.Select((symbol, number) => (symbol.Id, Number: number)).ToDictionary(each => each.Id, each => each.Number);

    public static string PrintHook(Member parameter) => $"__Print_{parameter.Name}";

    public void Write()
    {
        code.Comment("The syntax, as Tree.Print needs it.");
        using var holder = code.Block($"internal static class {Holder}");
        PrintLexiconEmitter.Write(code, plan);
        code.Gap();
        code.Line($"public static readonly {Runtime.Services}PrintGrammar Grammar = Describe();");
        code.Gap();
        using (code.Block($"private static {Runtime.Services}PrintGrammar Describe()"))
        {
            var goesByLines = plan.Grammar.Source.Indentation ? "true" : "false";
            code.Line($"var grammar = new {Runtime.Services}PrintGrammar(Lexicon, () => new Hooks(), goesByLines: {goesByLines});");
            foreach (var (type, elements) in plan.Grammar.Productions)
            {
                WriteProduction(type, elements);
            }

            code.Line("return grammar.Complete();");
        }

        code.Gap();
        PrintHooksEmitter.Write(code, plan, converters);
    }

    private static string Numbers(IEnumerable<int> numbers) => $"[{string.Join(", ", numbers)}]";

    private static string Absence(Member parameter) => parameter switch
    {
        { Given.IsList: true } => ".List()",
        { Default: { } value } => $".Otherwise((object?){value})",
        { Given.Node: null, Given.Type: not ("string" or [.., '?']) } => $".Otherwise((object?)default({parameter.Given.Type}))",
        _ => "",
    };

    private void WriteProduction(SyntaxType type, EquatableArray<Element> elements)
    {
        var parameters = PrintedParameters.Of(hierarchy.Find(type.Id)!).ConvertAll(each => each.Parameter);
        var written = Element.ParametersIn(elements).Select(parameter => parameter.Name).ToList();
        var standsFor = plan.Grammar.SelfAndBases(type).Select(level => level.Id).Where(symbols.ContainsKey).Select(id => symbols[id]);
        var syntax = CSharpText.Literal(new PackedSyntax(lexicon, parameters).Of(elements));
        var precedence = type.Syntax.Precedence is var (level, grouping) && !plan.Grammar.Source.TopDown
            ? Invariant($".Binds({level}, (global::AttributeGrammars.Associativity)({(int)grouping}))")
            : "";
        var listings = parameters.Select(parameter => Listing(type, parameter, written.Contains(parameter.Name)) + Absence(parameter));
        var arguments = $"typeof({type.Id}), {Numbers(standsFor)}, {lexicon.SkipIn(type)}, {syntax}";
        code.Comment($"{type.Name}: {type.Syntax.Text}");
        code.Line($"grammar.Add({arguments}){precedence}{string.Concat(listings)};");
    }

    private string Listing(SyntaxType type, Member parameter, bool isWritten)
    {
        var name = CSharpText.Literal(parameter.ParameterName);
        if (!isWritten)
        {
            return $".Other({name})";
        }

        if (parameter.Token is not { } token)
        {
            return $".Child({name}, {symbols[parameter.Given.Node!]})";
        }

        var terminals = lexicon.Of(token);
        var print = parameter.Printer is null ? "null" : $"{type.Id}.{PrintHook(parameter)}";
        return token.Conversion == Conversion.Flag
            ? $".Flag({name}, {Numbers(terminals)}, {CSharpText.Literal(plan.Scanner!.Examples[terminals[0]])})"
            : $".Token({name}, {Numbers(terminals)}, {converters.NumberOf(token)}, {print})";
    }
}
