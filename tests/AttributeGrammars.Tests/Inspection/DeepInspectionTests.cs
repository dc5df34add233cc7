using static AttributeGrammars.Tests.Inspection.Grammars;

namespace AttributeGrammars.Tests.Inspection;

[Collection(DeepStacks.Name)]
public class DeepInspectionTests
{
    public static TheoryData<string> Both => Evaluators;

    [Theory, MemberData(nameof(Both))]
    public void A_deep_tree_is_traced_dumped_and_drawn_on_a_small_stack(string evaluation) => Assert.Equal(
        "20000 20001 True 20001 True 20001 20001",
        Run(Binary, evaluation, """
            var thread = new Thread(Look, maxStackSize: 256 * 1024);
            thread.Start();
            thread.Join();

            static void Look()
            {
                Bits bits = new Bit(0);
                for (var i = 0; i < 20_000; i++) bits = new More(bits, 0);
                using var trace = EvaluationTrace.Start();
                bits.Evaluate(position: 0);
                _ = bits.Length;
                var dump = Tree.Dump(bits, int.MaxValue).Split('\n');
                var rows = Tree.ToDot(bits, int.MaxValue).Split("[label=").Length - 1;
                var explanation = trace.Find(bits, "Length")!.Explain(int.MaxValue).Split('\n');
                Console.WriteLine($"{Tree.Descendants(bits).Count()} {dump.Length} {dump.All(line => line.Length < 250)} {rows} {dump[^1].Contains("[20000] Rest: Bit")} {explanation.Length} {bits.Length}");
            }
            """, ", Trace = true"));
}
