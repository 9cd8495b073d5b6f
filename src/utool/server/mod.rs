//! Utool's server: a client connects, sends one XML element, gets one back, and is disconnected.
//!
//! Each client has a thread of its own, so none waits for another. A request holds its input and
//! its rules as text; nothing in it is taken for the name of a file.

mod connection;
mod entities;
mod reply;
mod request;
mod settings;

use std::io;
use std::net::{Ipv4Addr, Ipv6Addr, SocketAddr, TcpListener, TcpStream};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};
use std::thread::{self, Scope};
use std::time::Duration;

use connection::Connection;
use request::{LastRules, Request};
pub(crate) use settings::Settings;

use super::failure::{Code, Failure};
use crate::Cancel;

/// Threads beyond those that serve: they tell a client that the server is full, or see one off.
const SPARE_THREADS: usize = 256;

/// As much as the main thread has, so that the server solves what the command does.
const STACK: usize = 8 << 20;

/// How long to wait when there is no socket to be had.
const PAUSE: Duration = Duration::from_millis(5);

/// Takes the address of a client and the first line of its reply.
type Log<'a> = &'a (dyn Fn(&SocketAddr, &str) + Sync);

pub(crate) struct Server {
    listener: TcpListener,
    settings: Settings,
    last_rules: LastRules,
    clients: AtomicUsize,
    /// How many threads have been started. The one that waits for a client holds the lock.
    threads: Mutex<usize>,
    idle_threads: AtomicUsize,
    stopped: Cancel,
}

impl Server {
    pub(crate) fn new(listener: TcpListener, settings: Settings) -> Self {
        let (last_rules, clients, threads, idle_threads, stopped) = Default::default();
        Self { listener, settings, last_rules, clients, threads, idle_threads, stopped }
    }

    /// Serves until [`stop`](Self::stop) is called, and gives `log` a line for each client.
    pub(crate) fn run(&self, log: Log<'_>) {
        thread::scope(|scope| self.work(scope, log));
    }

    /// Serves one client after another. Starting a thread costs more than most requests do, so
    /// threads stay, and a new one starts only when none is left to accept the next client.
    fn work<'s>(&'s self, scope: &'s Scope<'s, '_>, log: Log<'s>) {
        let most_threads = self.settings.max_clients.saturating_add(SPARE_THREADS);
        loop {
            self.idle_threads.fetch_add(1, Ordering::SeqCst);
            let mut threads = self.threads.lock().unwrap_or_else(PoisonError::into_inner);
            let Some((socket, peer)) = self.accept() else { return };
            let place = Place::take(&self.clients, self.settings.max_clients);
            if self.idle_threads.fetch_sub(1, Ordering::SeqCst) == 1 && *threads < most_threads {
                // Without a new thread, the next client waits for an old one.
                let builder = thread::Builder::new().stack_size(STACK);
                let started = builder.spawn_scoped(scope, move || self.work(scope, log));
                *threads += usize::from(started.is_ok());
            }
            drop(threads);
            self.serve(socket, place, |reply| log(&peer, reply));
        }
    }

    /// The next client, unless the server is stopped.
    fn accept(&self) -> Option<(TcpStream, SocketAddr)> {
        while !self.stopped.is_cancelled() {
            match self.listener.accept() {
                Ok(client) => return Some(client).filter(|_| !self.stopped.is_cancelled()),
                Err(_) => thread::sleep(PAUSE),
            }
        }
        None
    }

    /// Cancels every search, and makes [`run`](Self::run) return.
    pub(crate) fn stop(&self) -> io::Result<()> {
        self.stopped.cancel();
        // Only a connection ends the wait for one.
        let mut address = self.listener.local_addr()?;
        if address.ip().is_unspecified() {
            address.set_ip(match address {
                SocketAddr::V4(_) => Ipv4Addr::LOCALHOST.into(),
                SocketAddr::V6(_) => Ipv6Addr::LOCALHOST.into(),
            });
        }
        TcpStream::connect(address).map(drop)
    }

    fn serve(&self, socket: TcpStream, place: Option<Place<'_>>, log: impl Fn(&str)) {
        let Ok(mut connection) = Connection::new(socket, &self.settings, &self.stopped) else {
            return;
        };
        let reply = match place {
            Some(_) => catch_unwind(AssertUnwindSafe(|| self.answer(&mut connection)))
                .unwrap_or_else(|_| {
                    Err(Failure::new(Code::NotSolved, "a fault in domset; please report it"))
                }),
            None => Err(self.full()),
        };
        let reply = reply.unwrap_or_else(|failure| reply::error(&failure));
        log(reply.lines().next().unwrap_or_default());
        // A client that is gone needs no word of it.
        let _ = connection.send(&reply);
        // The place is free by the time the client sees the end of its reply.
        drop((reply, place));
        connection.close();
    }

    fn answer(&self, connection: &mut Connection) -> Result<String, Failure> {
        let request = Request::read(&mut *connection, self.settings.limits, &self.last_rules);
        let request = request.map_err(|failure| connection.passed_limit().unwrap_or(failure))?;
        reply::to(request, &self.settings, connection.watch())
    }

    fn full(&self) -> Failure {
        let most = self.settings.max_clients;
        let message = format!("past the limit of {most} clients; raise it with --max-clients");
        Failure::new(Code::Network, message)
    }
}

/// A client's place among those that are served, which is given back when this is dropped.
struct Place<'a>(&'a AtomicUsize);

impl<'a> Place<'a> {
    /// Places are taken under the lock on the threads, so none is taken in between.
    fn take(taken: &'a AtomicUsize, most: usize) -> Option<Self> {
        (taken.load(Ordering::SeqCst) < most).then(|| {
            taken.fetch_add(1, Ordering::SeqCst);
            Self(taken)
        })
    }
}

impl Drop for Place<'_> {
    fn drop(&mut self) {
        self.0.fetch_sub(1, Ordering::SeqCst);
    }
}
