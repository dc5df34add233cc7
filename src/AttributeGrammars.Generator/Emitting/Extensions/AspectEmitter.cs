using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Planning.Aspects;
using AttributeGrammars.Generator.Code.Passes;
using AttributeGrammars.Generator.Code.Printing;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Emitting.Functions;
using AttributeGrammars.Generator.Emitting.Nodes;

namespace AttributeGrammars.Generator.Emitting.Extensions;

/// <summary>Writes the part of an aspect that implements its attributes.</summary>
internal sealed class AspectEmitter(Aspect aspect)
{
    private const string Interop = "global::System.Runtime.InteropServices.";

    /// <param name="mismatch">The field that says whether the contracts hold.</param>
    /// <param name="sites">Where the rules are, if the grammar is traced.</param>
    public GeneratedFile Emit(AspectPlan plan, string mismatch, IReadOnlyList<RuleSite> sites) => File(code =>
    {
        var stores = plan.Stores.Select(store => new AspectMembers(code, plan.Grammar, store, new(store, sites))).ToList();
        code.Line(mismatch);
        code.Gap();
        code.Comment("What the aspect keeps of one node.");
        code.Line($"[{Interop}StructLayout({Interop}LayoutKind.Auto)]");
        using (code.Block($"private struct {AspectNames.Row}"))
        {
            stores.ForEach(store => store.WriteFields());
        }

        code.Gap();
        using (code.Block($"private static ref {AspectNames.Row} {AspectNames.RowOf}({ExtensibleMembers.Interface} node)"))
        {
            code.Line($"{ContractEmitter.Check}({ContractEmitter.Mismatch});");
            code.Line($"return ref {AspectNames.Table}.Of(node);");
        }

        stores.ForEach(store => store.Write());
    });

    public GeneratedFile EmitThrowing(string defect) => File(code =>
    {
        code.Line($"private const string {GeneratedCode.DefectField} = {CSharpText.Literal(defect)};");
        foreach (var attribute in aspect.Attributes)
        {
            code.Line($"{AspectNames.HeaderOf(attribute)} => {GeneratedCode.ThrowDefect};");
        }
    });

    private GeneratedFile File(Action<CodeWriter> writeMembers)
    {
        var code = GeneratedFile.Begin();
        code.Line(Runtime.UsingDirective);
        code.Gap();
        PartialType.Write(code, aspect.Shell, "", () => writeMembers(code));
        return GeneratedFile.Named(aspect.Id, "Aspect", "", code.ToString());
    }
}
