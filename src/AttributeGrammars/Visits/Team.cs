using System.Diagnostics;

namespace AttributeGrammars.CompilerServices;

/// <summary>The threads of one parallel evaluation. Only offers go through its lock; attributes need none.</summary>
internal sealed class Team(IScheduledNode root, long stamp, ParallelOptions options)
{
    /// <summary>
    /// An offer younger than this is about to be withdrawn, as likely as not, and moving it would cost more than it saves.
    /// </summary>
    private static readonly long LeastAgeToTake = Stopwatch.Frequency / 50_000;

    private static readonly long SpinTime = Stopwatch.Frequency / 4_000;
    private static readonly long LongestIdleTime = Stopwatch.Frequency / 200;

    private readonly LinkedList<Fork> offers = [];
    private readonly long formedAt = Stopwatch.GetTimestamp();
    private int workersToStart = SizeFor(options) - 1;
    private int running;
    private long workerTime;
    private volatile int offerCount;
    private volatile bool isStopped;
    private volatile bool hasForgotten;

    public IScheduledNode Root => root;

    public long Stamp => stamp;

    public ParallelOptions Options => options;

    public long Age => Stopwatch.GetTimestamp() - formedAt;

    public bool IsStopped => isStopped;

    /// <summary>Whether the other threads have had work for most of the time so far.</summary>
    public bool WasBusy => Interlocked.Read(ref workerTime) * 2 > Age * (SizeFor(options) - 1);

    public bool HasRegions { get; set; }

    /// <summary>Whether the tree was cleared of the values of earlier evaluations.</summary>
    public bool HasForgotten { get => hasForgotten; set => hasForgotten = value; }

    /// <summary>The first exception on any thread but the caller's.</summary>
    public Exception? Failure { get; private set; }

    /// <summary>How many threads may work at once, the caller's included.</summary>
    public static int SizeFor(ParallelOptions options) =>
        options.MaxDegreeOfParallelism > 0 ? options.MaxDegreeOfParallelism : Environment.ProcessorCount;

    public void Offer(Fork fork)
    {
        bool startsWorker;
        lock (offers)
        {
            offers.AddLast(fork.ListNode);
            fork.Owner.Throttle.Open++;
            offerCount++;
            startsWorker = workersToStart > 0;
            workersToStart -= startsWorker ? 1 : 0;
        }

        if (startsWorker)
        {
            var scheduler = options.TaskScheduler ?? TaskScheduler.Current;
            Task.Factory.StartNew(Work, CancellationToken.None, TaskCreationOptions.DenyChildAttach, scheduler);
        }
    }

    /// <summary>False if another thread has taken the offer.</summary>
    public bool Withdraw(Fork fork)
    {
        lock (offers)
        {
            return Remove(fork);
        }
    }

    /// <summary>Meanwhile this thread helps with that very visit. Other work might need a shared node that it has begun.</summary>
    public void WaitFor(Fork fork)
    {
        for (var idleSince = Stopwatch.GetTimestamp(); !fork.IsDone;)
        {
            idleSince = Help(within: fork, idleSince);
        }
    }

    /// <summary>Returns once no other thread is in the tree.</summary>
    public void Stop()
    {
        lock (offers)
        {
            isStopped = true;
            Monitor.PulseAll(offers);
            while (running > 0)
            {
                Monitor.Wait(offers);
            }
        }
    }

    private void Work()
    {
        for (var idleSince = Stopwatch.GetTimestamp(); !isStopped; idleSince = Help(within: null, idleSince))
        {
            if (Stopwatch.GetTimestamp() - idleSince > LongestIdleTime)
            {
                lock (offers)
                {
                    if (offers.Count == 0)
                    {
                        workersToStart++;
                        return;
                    }
                }
            }
        }
    }

    /// <summary>Makes one visit, or pauses. Returns when this thread last had work.</summary>
    private long Help(Fork? within, long idleSince)
    {
        if (offerCount > 0 && Take(within) is { } fork)
        {
            Make(fork, isWorker: within is null);
            return Stopwatch.GetTimestamp();
        }

        if (Stopwatch.GetTimestamp() - idleSince < SpinTime)
        {
            Thread.SpinWait(50);
            return idleSince;
        }

        lock (offers)
        {
            if (within is not { IsDone: true })
            {
                Monitor.Wait(offers, millisecondsTimeout: 1);
            }
        }

        return idleSince;
    }

    /// <summary>The oldest offer is the one nearest the root.</summary>
    private Fork? Take(Fork? within)
    {
        lock (offers)
        {
            var offer = isStopped ? null : offers.First;
            while (offer is not null && within is not null && !offer.Value.IsPartOf(within))
            {
                offer = offer.Next;
            }

            if (offer is null || offer.Value.Age < LeastAgeToTake)
            {
                return null;
            }

            running++;
            Remove(offer.Value);
            return offer.Value;
        }
    }

    private void Make(Fork fork, bool isWorker)
    {
        var start = Stopwatch.GetTimestamp();
        Exception? failure = null;
        try
        {
            Walk.Make(fork, this);
        }
        catch (Exception exception)
        {
            failure = exception;
        }

        lock (offers)
        {
            if (failure is not null && !isStopped)
            {
                Failure = failure;
                isStopped = true;
            }

            workerTime += isWorker ? Stopwatch.GetTimestamp() - start : 0;
            fork.IsDone = true;
            running--;
            Monitor.PulseAll(offers);
        }
    }

    private bool Remove(Fork fork)
    {
        if (fork.ListNode.List is null)
        {
            return false;
        }

        offers.Remove(fork.ListNode);
        fork.Owner.Throttle.Open--;
        offerCount--;
        return true;
    }
}
