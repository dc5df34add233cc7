using System.Globalization;
using System.Runtime.ExceptionServices;
using System.Text;

namespace Oberon0;

/// <summary>What compiled code runs on: a stack of words with the module's variables at the bottom, and input and output.</summary>
public sealed class Machine
{
    private const int MostWords = 1 << 27;
    private const int StackBytes = 64 << 20;
    private const int LongestInput = 100;

    private static readonly int BuiltIns = Enum.GetValues<BuiltIn>().Length;

    private readonly Routine[] procedures;
    private readonly TextReader input;
    private readonly TextWriter output;
    private int[] memory = new int[1024];
    private int top;
    private long latestCall;

    private Machine(Module module, TextReader input, TextWriter output)
    {
        procedures = [.. module.Procedures().Select(RoutineOf)];
        (latestCall, this.input, this.output) = (RunException.Pack(module.Span), input, output);
    }

    public int[] Memory => memory;

    /// <summary>Runs a module that has no errors.</summary>
    /// <exception cref="RunException">The program failed.</exception>
    public static void Run(Module module, TextReader input, TextWriter output)
    {
        ExceptionDispatchInfo? failure = null;
        var thread = new Thread(Start, StackBytes);
        thread.Start();
        thread.Join();
        failure?.Throw();

        void Start()
        {
            try
            {
                new Machine(module, input, output).Enter(RoutineOf(module.Block), frame: 0);
            }
            catch (Exception exception)
            {
                failure = ExceptionDispatchInfo.Capture(exception);
            }
        }
    }

    public static int Index(int index, int length, long position) =>
        (uint)index < (uint)length ? index : throw new RunException(position, $"The index {index} is out of range for an array of length {length}.");

    public static int Div(int dividend, int divisor, long position) => (int)Arithmetic.Div(dividend, NotZero(divisor, position));

    public static int Mod(int dividend, int divisor, long position) => (int)Arithmetic.Mod(dividend, NotZero(divisor, position));

    public void Push(int argument, long position)
    {
        latestCall = position;
        Reserve(top + 1);
        memory[top++] = argument;
    }

    /// <summary>Calls a procedure. The arguments that were pushed become the first words of its frame.</summary>
    public void Call(int procedure, int arguments, long position)
    {
        latestCall = position;
        var frame = top - arguments;
        switch ((BuiltIn)procedure)
        {
            case BuiltIn.Read:
                memory[memory[frame]] = ReadInteger();
                break;
            case BuiltIn.Write:
                output.Write(string.Create(CultureInfo.InvariantCulture, $" {memory[frame]}"));
                break;
            case BuiltIn.WriteLn:
                output.WriteLine();
                break;
            default:
                Enter(procedures[procedure - BuiltIns], frame);
                break;
        }

        top = frame;
    }

    /// <summary>A failure at the latest call.</summary>
    public RunException Failure(string message) => new(latestCall, message);

    private static Routine RoutineOf(Block block) => new(block.Code, block.NextOffset);

    private static int NotZero(int divisor, long position) => divisor != 0 ? divisor : throw new RunException(position, "Division by zero.");

    private void Enter(Routine routine, int frame)
    {
        Reserve(frame + routine.FrameSize);
        var end = frame + (int)routine.FrameSize;
        memory.AsSpan(top..end).Clear();
        top = end;
        routine.Run(this, frame);
    }

    private void Reserve(long words)
    {
        if (words > memory.Length)
        {
            Grow(words);
        }
    }

    private void Grow(long words)
    {
        const string Full = "The memory is full. Is an array too large, or does a recursion never end?";
        try
        {
            Array.Resize(ref memory, words <= MostWords ? (int)Math.Clamp(2L * memory.Length, words, MostWords) : throw Failure(Full));
        }
        catch (OutOfMemoryException)
        {
            throw Failure(Full);
        }
    }

    private int ReadInteger()
    {
        // Whoever types the input should see what came before.
        output.Flush();
        var word = new StringBuilder();
        while (word.Length < LongestInput && input.Read() is >= 0 and var next)
        {
            if (!char.IsWhiteSpace((char)next))
            {
                word.Append((char)next);
            }
            else if (word.Length > 0)
            {
                break;
            }
        }

        return word.Length < LongestInput && int.TryParse(word.ToString(), NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var value)
            ? value
            : throw Failure(word.Length == 0 ? "Read found no more input." : $"Read found '{word}', which is not a 32-bit integer.");
    }
}
