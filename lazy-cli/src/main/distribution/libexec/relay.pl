# Hands a check to a daemon that is running already, sooner than a JVM can start. Whatever else there is to do, it leaves
# to the Java client, which it then becomes. Frames.java has the protocol. It loads no module, since each takes time.
#
# Arguments: the launcher's archive of classes, its terminals, the number of lazy's arguments, the Java client's command.
use strict;

my ($classes, $terminals, $count, $java, @options) = @ARGV;
my ($input, $printed, $unwritten);
delete $ENV{PERL_BADLANG};

sub fail {
    print STDERR "error: @_\n";
    exit 2;
}

sub become_client {
    fail('The daemon was lost. The report is incomplete, so run the check again.') if $printed;
    if (defined $input) {
        my $copy;
        open($copy, '+>', undef) && syswrite($copy, $input) == length $input && sysseek($copy, 0, 0)
            && open(STDIN, '<&', $copy) or fail("The daemon was lost, and standard input with it: $!.");
    }
    exec({$java} $java, @_, @options) or fail("$java does not start: $!.");
}

sub upward {
    my ($folder, $name) = @_;
    until (lstat "$folder/$name") {
        $folder =~ s{/[^/]*\z}{} or return;
    }
    return $folder || '/';
}

# As in DaemonHome. The daemon declines a client that is not its own.
my $here = $^O eq 'linux' && readlink('/proc/self/cwd') or become_client();
my $root = upward($here, 'lazy.yaml') // upward($here, '.git') // $here;
my $hash = -3750763034362895579;
{
    use integer;
    $hash = ($hash ^ $_) * 1099511628211 for unpack 'C*', (getpwuid($<) // '?') . $root;
}
my $state = ($ENV{XDG_STATE_HOME} // '') =~ m{^/} ? $ENV{XDG_STATE_HOME} : ($ENV{HOME} // '') . '/.local/state';
my $folder = sprintf '%s/lazy/daemons/%x', $state, $hash;
my $address = "$folder/socket";

# The request carries the environment, which is for no other user's eyes.
my $daemon;
lstat($folder) && -O _ && lstat($address) && -O _ && length($address) <= 100
    && socket($daemon, 1, 1, 0) && connect($daemon, pack('S Z*', 1, $address)) or become_client();
$SIG{PIPE} = sub { };

# Counted in ticks, so that a suspended client or machine does not take the daemon for hung.
sub await_daemon {
    my ($to_write) = @_;
    for (1 .. 10) {
        vec(my $ready = '', fileno($daemon), 1) = 1;
        return if ($to_write ? select(undef, $ready, undef, 1) : select($ready, undef, undef, 1)) > 0;
    }
    become_client('-Dlazy.hung=true');
}

sub send_frame {
    my $frame = pack 'a N/a*', @_;
    for (my $sent = 0; $sent < length $frame;) {
        await_daemon(1);
        $sent += syswrite($daemon, $frame, 32768, $sent) // become_client();
    }
}

sub receive {
    my ($length, $bytes) = (@_, '');
    while (length $bytes < $length) {
        await_daemon(0);
        sysread($daemon, $bytes, $length - length $bytes, length $bytes) or become_client();
    }
    return $bytes;
}

send_frame('R', $classes);
send_frame('Q', join '', map {"$_\0"} 'CHECK', $here, $terminals, $count, @options[-$count .. -1], %ENV);
$| = 1;
while (1) {
    my ($type, $length) = unpack 'a N', receive(5);
    my $bytes = receive($length);
    if ($type eq 'O') {
        $printed = 1;
        $unwritten or print STDOUT $bytes or $unwritten = "Cannot write the report to standard output: $!.";
        # As in StandardStreams: a command that writes files goes on.
        fail($unwritten) if $unwritten && !grep {/^--(?:report|output|fix)/} @options[-$count .. -1];
    } elsif ($type eq 'E') {
        print STDERR $bytes;
    } elsif ($type eq 'I') {
        # One byte past the limit for a file shows that it is too much.
        defined read(STDIN, $input, (16 << 20) + 1) or fail("Cannot read standard input: $!.");
        send_frame('I', $input);
    } elsif ($type eq 'Z') {
        fail($unwritten) if $unwritten;
        exit ord $bytes;
    } elsif ($type ne 'H') {
        become_client();
    }
}
