using AttributeGrammars.Core;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Syntax;
using AttributeGrammars.Generator.Code.Printing;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Emitting.Functions;
using AttributeGrammars.Generator.Emitting.Nodes;

namespace AttributeGrammars.Generator.Emitting.Printers;

/// <summary>For <c>Print = true</c>: writes the parts of types that describe their syntax and values to the library's printer.</summary>
internal sealed class PrintEmitter
{
    private const string Printable = Runtime.Services + "IPrintable";

    private readonly CheckedGrammar grammar;
    private readonly List<ParserPlan> plans;
    private readonly ILookup<string, ParserPlan> plansReading;

    public PrintEmitter(CheckedGrammar grammar)
    {
        this.grammar = grammar;
        plans = [.. grammar.Parsers.Plans.Where(plan => grammar.Defect is null && plan.Grammar.Source.Print && plan.IsUsable)];
        plansReading = plans.SelectMany(plan => plan.Grammar.Productions, (plan, written) => (written.Type.Id, Plan: plan))
            .ToLookup(pair => pair.Id, pair => pair.Plan);
    }

    /// <summary>The type at the top of a hierarchy answers for those below that no parser reads.</summary>
    public bool HasPart(NodeType type) =>
        plans.Count > 0 && (grammar.Lowered.Hierarchy.IsTop(type) || MayBeRead(type) || PlanOf(type) is not null);

    public string Emit(NodeType type)
    {
        var code = GeneratedFile.Begin();
        code.Line(Runtime.UsingDirective);
        code.Gap();
        PartialType.Write(code, type.Shell, Printable, () => WriteMembers(code, type));
        return code.ToString();
    }

    private static string Value(Member parameter, string access) =>
        parameter is { Given.IsList: true, Holder: Holder.ImmutableArray, Type: not [.., '?'] }
            ? $"{access}.IsDefault ? null : (object){access}"
            : access;

    /// <summary>A hook may be private, so the printer calls it through its own type.</summary>
    private static void WriteHook(CodeWriter code, string access, Member parameter, TokenPrinter printer)
    {
        var call = $"{printer.Method}(({printer.Type})value)";
        var text = printer.TakesNull ? call : $"value is null ? null : {call}";
        code.Gap();
        code.Line($"{access} static string? {PrintGrammarEmitter.PrintHook(parameter)}(object? value) => {text};");
    }

    private bool MayBeRead(NodeType type) =>
        plansReading.Contains(type.Id) || (grammar.Lowered.IsExtensible && type.Syntax?.Text is not null);

    private ParserPlan? PlanOf(NodeType start) => plans.Find(plan => plan.Start.Id == start.Id);

    private void WriteMembers(CodeWriter code, NodeType type)
    {
        var syntax = PlanForRoot(type) is { } chosen ? $"{chosen.Start.Id}.{PrintGrammarEmitter.Holder}.Grammar" : "null";
        var parameters = MayBeRead(type) ? PrintedParameters.Of(type) : [];
        var values = string.Join(", ", parameters.Select(each => Value(each.Parameter, each.Access)));
        code.Line($"{Runtime.Services}PrintGrammar? {Printable}.Grammar() => {syntax};");
        code.Line($"object?[] {Printable}.Arguments() => new object?[] {{ {values} }};");
        foreach (var (parameter, _) in parameters.Where(each => each.Parameter.Printer is not null))
        {
            WriteHook(code, Overriding.ForNodes(grammar.Lowered.Hierarchy, type), parameter, parameter.Printer!);
        }

        if (PlanOf(type) is { } plan)
        {
            code.Gap();
            new PrintGrammarEmitter(code, grammar.Lowered.Hierarchy, plan).Write();
        }
    }

    /// <summary>A parser that can check the text of such a node, if there is one, and else any that reads it.</summary>
    private ParserPlan? PlanForRoot(NodeType type)
    {
        var hierarchy = grammar.Lowered.Hierarchy;
        var lineage = hierarchy.Lineage(type).Select(level => level.Id).ToList();
        return plansReading[type.Id].Where(plan => !plan.Start.IsImported && CanName(plan))
            .OrderBy(plan => !lineage.Contains(plan.Start.Id)).FirstOrDefault();

        bool CanName(ParserPlan plan) => hierarchy.Find(plan.Start.Id)!.Json.PrivateTo is not { } owner
            || $"{type.Id}.".StartsWith($"{owner}.", StringComparison.Ordinal);
    }
}
