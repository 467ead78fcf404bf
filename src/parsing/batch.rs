//! Many sentences on several threads, with the results in the order of the sentences.

use std::collections::BTreeMap;
use std::sync::{Mutex, mpsc};
use std::thread;

use super::{LoadableGrammar, Parser, Settings, Start};

pub enum Event<T> {
    /// This comes first, and once. If it has a refusal, nothing follows.
    Started(Start),
    Done(T),
}

/// Does `work` for each job on up to `threads` threads, each with a parser of its own, and hands
/// the results to `take` on this thread. An error from `take` ends it all.
pub fn in_order<Job, T: Send, Error>(
    (grammar, settings): (&LoadableGrammar, &Settings),
    threads: usize,
    jobs: impl Iterator<Item = Job> + Send,
    work: impl Fn(&mut Parser, Job) -> T + Sync,
    mut take: impl FnMut(Event<T>) -> Result<(), Error>,
) -> Result<(), Error> {
    let threads = threads.min(jobs.size_hint().1.unwrap_or(usize::MAX)).max(1);
    let jobs = Mutex::new((1..).zip(jobs));
    let next_job = || jobs.lock().ok()?.next();
    let (sender, receiver) = mpsc::sync_channel::<(usize, Event<T>)>(16 * threads);
    let worker = |is_first: bool, sender: mpsc::SyncSender<_>| {
        let (mut parser, start) = Parser::new(grammar, settings);
        let is_usable = start.refusal.is_none();
        let mut is_heard = !is_first || sender.send((0, Event::Started(start))).is_ok();
        while is_usable
            && is_heard
            && let Some((place, job)) = next_job()
        {
            is_heard = sender.send((place, Event::Done(work(&mut parser, job)))).is_ok();
        }
    };
    thread::scope(|scope| {
        for index in 0..threads {
            let (worker, sender) = (&worker, sender.clone());
            let work = move || worker(index == 0, sender);
            if index == 0 {
                scope.spawn(work);
            } else if thread::Builder::new().spawn_scoped(scope, work).is_err() {
                // The threads that there are will do it all.
                break;
            }
        }
        drop(sender);
        let (mut early, mut due) = (BTreeMap::new(), 0);
        for (place, event) in receiver {
            early.insert(place, event);
            while let Some(event) = early.remove(&due) {
                take(event)?;
                due += 1;
            }
        }
        Ok(())
    })
}
