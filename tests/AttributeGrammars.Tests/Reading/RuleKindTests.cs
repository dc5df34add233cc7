namespace AttributeGrammars.Tests.Reading;

public class RuleKindTests
{
    [Fact]
    public void Binary_numbers_get_their_value() => Assert.Equal("5.375", Compiled.From("""
        Console.WriteLine(new Fraction(new Pair(new Pair(new Digit(1), new Digit(0)), new Digit(1)), new Pair(new Pair(new Digit(0), new Digit(1)), new Digit(1))).Value);

        [Nonterminal]
        public abstract partial class Bits
        {
            [Inherited] public partial int Position { get; }
            [Synthesized] public partial int Length { get; }
            [Synthesized] public partial double Value { get; }
        }

        [Production]
        public sealed partial class Fraction(Bits whole, Bits part)
        {
            [Synthesized] public partial double Value { get; }

            void Semantics(Rules r)
            {
                r.Define(Value, () => whole.Value + part.Value);
                r.Define(whole.Position, () => 0);
                r.Define(part.Position, () => -part.Length);
            }
        }

        [Production]
        public sealed partial class Pair(Bits high, Bits low) : Bits
        {
            void Semantics(Rules r)
            {
                r.Define(Value, () => high.Value + low.Value);
                r.Define(Length, () => { return high.Length + low.Length; });
                r.Define(high.Position, () => Position + low.Length);
                r.Define(low.Position, () => Position);
            }
        }

        [Production]
        public sealed partial class Digit(int bit) : Bits
        {
            void Length_(Rules r) => r.Define(Length, () => 1);

            void Value_(Rules r) => r.Define(Value, () => bit * Math.Pow(2, Position));
        }
        """).Run());

    [Fact]
    public void Lists_optional_children_collections_and_effects_work_on_records() => Assert.Equal("0:0:5\n2:1:3\n5:2:0\n5:9:0\n9 big 3,big 4,end", Compiled.From("""
        var block = new Block([new Item(2), new Item(3), new Item(4)], new Item(0));
        Console.WriteLine($"{block.Size} {string.Join(",", block.Notes)}");

        [Production]
        public sealed partial record Block(IReadOnlyList<Item> Items, Item? Last)
        {
            [Synthesized] public partial int Size { get; }
            [Collected] public partial IReadOnlyList<string> Notes { get; }

            void Semantics(Rules r)
            {
                r.Define(Size, () => Items.Sum(item => item.Width));
                r.Chain(Items, item => item.Start, first: () => 0, next: previous => previous.Start + previous.Width);
                r.ChainBack(Items, item => item.Rest, last: () => 0, previous: next => next.Rest + next.Width - 1);
                r.DefineEach(Items, item => item.Number, i => i);
                r.Define(Last?.Start, () => Items[^1].Start);
                r.Define(Last!.Number, () => Size);
                r.Define(Last?.Rest, () => 0);
            }
        }

        [Production]
        public sealed partial record Item(int Width)
        {
            [Inherited] public partial int Start { get; }
            [Inherited] public partial int Rest { get; }
            [Inherited] public partial int Number { get; }

            void Semantics(Rules r)
            {
                r.Contribute((Block block) => block.Notes, () => $"big {Width}", when: () => Width > 2);
                r.ContributeAll((Block block) => block.Notes, () => Width == 0 ? ["end"] : Array.Empty<string>());
                r.Do(() => Console.WriteLine($"{Start}:{Number}:{Rest}"));
            }
        }
        """).Run());
}
